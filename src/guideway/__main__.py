"""`python -m guideway` is the `guideway` command."""

from guideway.cli import main

raise SystemExit(main())
