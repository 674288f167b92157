"""Where the shipped rules and catalogs are."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries them inside the package; a checkout keeps them at its top level.
_DATA = PACKAGE / "data" if (PACKAGE / "data" / "rules").is_dir() else PACKAGE.parent.parent

RULES = _DATA / "rules"
CATALOGS = _DATA / "catalogs"
