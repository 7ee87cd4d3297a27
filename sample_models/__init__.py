"""Our own IFC models, and the code that builds them."""
