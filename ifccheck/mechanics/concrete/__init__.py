"""Reinforced concrete sections under N, My and Mz."""
