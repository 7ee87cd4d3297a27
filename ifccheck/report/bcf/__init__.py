"""BCF 2.1 and 3.0: topics that open the members in a model viewer."""
