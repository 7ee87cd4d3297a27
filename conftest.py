"""Read before numpy is imported. Test processes that each start a thread for every core slow one another tenfold."""

import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
