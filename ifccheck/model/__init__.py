"""Design objects that know neither IFC nor any design code. Everything is SI: m, N, Pa, kg, K."""
