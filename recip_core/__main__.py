import sys

from recip_core.cli import main

sys.exit(main())
