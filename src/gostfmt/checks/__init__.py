"""Finds cataloguing faults in records: general rules, and profiles that follow particular manuals."""
