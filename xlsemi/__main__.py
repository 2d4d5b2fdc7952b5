import sys

from xlsemi.cli import main

sys.exit(main())
