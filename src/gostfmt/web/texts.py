"""The words of the page, under the keys by which its template and scripts ask for them."""

from gostfmt.messages import N_, translate, translate_plural

_WORDS = {
    "tagline": N_("Descriptions by GOST R 7.0.100-2018"),
    "needs_scripts": N_("This page needs JavaScript."),
    "welcome": N_("From the catalogue to a printed document"),
    "lead": N_("A bulletin of new acquisitions, a reading list or catalogue cards, ready to print."),
    "drop": N_("Drop an export of the catalogue here"),
    "drop_now": N_("Let go to open"),
    "choose": N_("Choose a file"),
    "formats": N_("RUSMARC, IRBIS or MARC 21, in any encoding. Several files at once will do."),
    "paste": N_("Or paste records as text"),
    "pasted": N_("Pasted records"),
    "show": N_("Show the descriptions"),
    "example": N_("Try an example"),
    "example_name": N_("Example"),
    "privacy": N_("The server keeps nothing that you open here."),
    "opening": N_("Reading…"),
    "not_opened": N_("The records could not be opened."),
    "not_read": N_("The file cannot be read. Close it in other programs, and choose it again."),
    "no_server": N_("The server does not answer. Make sure that gostfmt serve is still running, and try again."),
    "line notation": N_("line notation"),
    "IRBIS": N_("IRBIS"),
    "IRBIS text": N_("IRBIS text"),
    "records": N_("Records"),
    "add": N_("Add a file"),
    "restart": N_("Start again"),
    "style": N_("Style of the descriptions"),
    "search": N_("Search by author, title or subject"),
    "filter": N_("Which records to show"),
    "all": N_("All records"),
    "ticked": N_("Ticked"),
    "remarked": N_("With remarks"),
    "faulty": N_("With errors"),
    "tick_all": N_("Tick all"),
    "untick": N_("Clear the ticks"),
    "found": N_("Found: {count}"),
    "nothing": N_("There are no such records."),
    "checking": N_("Checking the records…"),
    "record": N_("Record {number}"),
    "undescribed": N_("This record cannot be described: {reason}"),
    "others": N_("{remarks} more"),
    "common": N_("Common to the whole file: {remarks}"),
    "share": N_("Records: {count} of {total}."),
    "places": N_("Short places of publication"),
    "about_places": N_("Write each in full, once: the descriptions follow, and this browser remembers."),
    "place_hint": N_("Name of the city"),
    "short_place": N_("The place «{place}» is not known in full; write it out above the list."),
    "error": N_("Error"),
    "copy": N_("Copy"),
    "copy_one": N_("Copy the description of record {number}"),
    "copy_all": N_("Copy all"),
    "copy_found": N_("Copy those found"),
    "copy_ticked": N_("Copy those ticked"),
    "copied": N_("Copied with formatting: {records}"),
    "not_copied": N_("The browser did not allow copying."),
    "pages": N_("Pages of the list"),
    "range": N_("{first}–{last} of {count}"),
    "previous": N_("Back"),
    "next": N_("Forward"),
    "document": N_("Document"),
    "to_document": N_("To the document"),
    "bulletin": N_("Bulletin"),
    "list": N_("List"),
    "cards": N_("Cards"),
    "about_bulletin": N_("New acquisitions by subject, with a cover, contents and indexes."),
    "about_list": N_("A numbered list of recommended reading."),
    "about_cards": N_("A set of catalogue cards for each record."),
    "more": N_("More settings"),
    "date_hint": N_("dd.mm.yyyy"),
    "takes_all": N_("All: {records}"),
    "takes_found": N_("Those found: {records}"),
    "takes_ticked": N_("Those ticked: {records}"),
    "takes_hint": N_("To take only some, tick them in the list."),
    "get_pdf": N_("Download PDF"),
    "get_docx": N_("Download DOCX, for Word"),
    "get_html": N_("Download HTML, for a website"),
    "preview": N_("Preview"),
    "close": N_("Close"),
    "cancel": N_("Cancel"),
    "cancelled": N_("Cancelled."),
    "stage_start": N_("Sending the records…"),
    "stage_records": N_("Describing the records…"),
    "stage_pdf": N_("Laying out the pages…"),
    "stage_docx": N_("Laying out the pages…"),
    "stage_arranging": N_("Putting the entries in order…"),
    "stage_finishing": N_("Putting the file together…"),
    "saved": N_("Done. The file is among your downloads:"),
    "notes": N_("Worth knowing"),
    "not_made": N_("The document could not be made."),
}

# A number of each category that a browser's Intl.PluralRules gives for Russian and English.
_SAMPLES = {"one": 1, "few": 2, "many": 5, "other": 5}


def words() -> dict[str, str]:
    return {key: translate(text) for key, text in _WORDS.items()}


def plurals() -> dict[str, dict[str, str]]:
    """By plural category, the texts that agree with a number, with {count} in its place."""
    return {
        category: {key: text.replace(str(sample), "{count}") for key, text in _counted(sample).items()}
        for category, sample in _SAMPLES.items()
    }


def _counted(count: int) -> dict[str, str]:
    return {
        "records": translate_plural("{count} record", "{count} records", count),
        "remarks": translate_plural("{count} remark", "{count} remarks", count),
    }
