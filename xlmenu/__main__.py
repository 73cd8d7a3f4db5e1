import gc
import sys

from xlmenu.cli import main

if __name__ == "__main__":
    exit_code = main()
    gc.freeze()  # else Python walks every cell of the book once more as it ends
    sys.exit(exit_code)
