"""What the reader had to say of a record. These rules have no finders: `check` applies them itself."""

from gostfmt.checks.rule import Rule
from gostfmt.messages import N_

DAMAGED = Rule("damaged-record", "error", N_("nothing could be read: {expected}"))
MENDED = Rule("mended-record", "warning", N_("look the record over: {expected}"))
UNCHECKED = Rule(
    "wrong-profile",
    "warning",
    N_("the profile «{value}» has no rules for {expected} records and passes them over; choose another"),
)

RULES = (DAMAGED, MENDED, UNCHECKED)
