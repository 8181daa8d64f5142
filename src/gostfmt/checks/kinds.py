"""What kind of thing a record describes, as far as the rules need to know."""

import re

from gostfmt.checks.examined import Examined

ADDRESSES = {"rusmarc": "856$u", "irbis": "951$i", "marc21": "856$u"}

_MEDIUM_WORDS = {"rusmarc": "200$b 203$c 230$a 337$a", "irbis": "200$b 203$c 230$a", "marc21": "245$h 256$a 337$a"}
_EXTENTS = {"rusmarc": "215$a 463$1200$v", "irbis": "215$a1 463$s", "marc21": "300$a 773$g"}
_ELECTRONIC = re.compile(r"электрон|режим доступа|computer|electronic", re.IGNORECASE)
_CARRIER = re.compile(r"диск|CD|DVD|флеш", re.IGNORECASE)


def worksheet(record: Examined) -> str:
    """The IRBIS record type: PAZK, SPEC, ASP and so on."""
    return record.first("920").upper()


def is_archival(record: Examined) -> bool:
    """Leader/09 is no evidence: exports of books have an «a» there too, meaning Unicode as in MARC 21."""
    return record.dialect == "rusmarc" and (record.has("251 200$j") or record.leader(7) == "c")


def is_article(record: Examined) -> bool:
    if record.dialect == "irbis":
        return worksheet(record) == "ASP" or (record.has("463") and is_description(record))
    if record.dialect == "marc21":
        return record.leader(7) in ("a", "b") or (not record.leader(7) and record.has("773") and not record.has("260"))
    if is_archival(record):
        return False
    return record.leader(7) == "a" or record.has("463$1200$v") or (record.has("463") and not record.leader(7))


def is_patent(record: Examined) -> bool:
    """IRBIS keeps the data of patents and standards in 982."""
    return record.has("982" if record.dialect == "irbis" else "029$d")


def is_electronic(record: Examined) -> bool:
    if any(map(_ELECTRONIC.search, record.values(_MEDIUM_WORDS[record.dialect]))):
        return True
    if record.dialect == "marc21":
        return record.leader(6) == "m" or record.first("007").startswith("c")
    coded = record.first("900$t") if record.dialect == "irbis" else record.leader(6)
    return coded.lower().startswith("l") or record.has("135") or record.first("182$a") == "b"


def is_online(record: Examined) -> bool:
    """Not a printed book with a link to its scan, nor a disc with a link to its publisher."""
    if not any(address.lower().startswith(("http", "ftp")) for address in record.values(ADDRESSES[record.dialect])):
        return False
    extent = " ".join(record.values(_EXTENTS[record.dialect]))
    if is_electronic(record):
        return not _CARRIER.search(extent)
    return not extent and is_description(record) and not is_archival(record) and record.leader(8) != "1"


def is_description(record: Examined) -> bool:
    """Not a deletion notice, nor an IRBIS record of a journal's issue, a museum object or a stock check."""
    if record.dialect == "irbis":
        return not worksheet(record).startswith(("NJ", "SZ", "MUSP")) and not record.has("933")
    return record.leader(5) != "d"
