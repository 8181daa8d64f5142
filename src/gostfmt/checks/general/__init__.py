"""The rules that hold in any catalogue."""
