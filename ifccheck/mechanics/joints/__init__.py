"""How groups of fasteners, welds and base plates share a force. Moments turn right-handed about u, v and n."""
