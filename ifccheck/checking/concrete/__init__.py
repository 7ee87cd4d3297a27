"""Reinforced concrete as every code sees it: anchored bars, stirrups, the section check and the required steel."""
