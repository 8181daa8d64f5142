"""The work behind the routes. Each task takes `tell` last, and passes on its news as lines of JSON."""

import json
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any, NamedTuple

from gostfmt import dialects, pipeline
from gostfmt.checks.checker import Checker
from gostfmt.checks.general.reading import DAMAGED, MENDED
from gostfmt.checks.rule import DIALECT_NAMES
from gostfmt.checks.settings import CheckSettings
from gostfmt.documents.assembly import Job
from gostfmt.documents.making import make
from gostfmt.errors import InputError, RecordError
from gostfmt.messages import Message, translate
from gostfmt.options import Options
from gostfmt.pipeline.json_object import as_object
from gostfmt.pipeline.run import Failure
from gostfmt.reading import read_records
from gostfmt.record import Record
from gostfmt.report import Report
from gostfmt.web.refusals import Refusal
from gostfmt.web.workers import Tell
from gostfmt.writers.output import Format
from gostfmt.writers.progress import Progress, Stage

_BATCH = 200
_SECONDS_BETWEEN_NEWS = 0.1
_MOST_SKIPS_SHOWN = 20


@dataclass(frozen=True)
class Upload:
    files: Sequence[tuple[str | None, bytes]]
    encoding: str | None
    most_records: int

    def read(self, on_unread: Callable[[InputError], object] | None = None) -> list[Record]:
        """Reads all before any is described, so that too many are refused quickly."""
        records: list[Record] = []
        for name, content in self.files:
            try:
                records += islice(read_records(content, self.encoding, name), self.most_records + 1 - len(records))
            except InputError as error:
                if on_unread is None or len(self.files) == 1:
                    raise
                on_unread(error)
        if len(records) > self.most_records:
            message = Message(
                "too-many-records",
                "there are more than {most} records; "
                "divide the export, or raise max_records under [web] in gostfmt.toml",
                most=self.most_records,
            )
            raise Refusal(413, message)
        return records


class Made(NamedTuple):
    content: bytes
    skipped: int
    warnings: int
    notes: list[str]


def as_line(news: object) -> bytes:
    return json.dumps(news, ensure_ascii=False, separators=(",", ":")).encode(errors="replace") + b"\n"


def describe(upload: Upload, options: Options, _: Tell) -> bytes:
    return as_line(list(_objects(upload.read(), options)))


def survey(upload: Upload, options: Options, checks: CheckSettings, tell: Tell) -> None:
    """For the page: what the files are, then the descriptions, one for each record, then the findings."""
    unread: list[InputError] = []
    records = upload.read(unread.append)
    files = [_summary(name, [each for each in records if each.file == name], options) for name, _ in upload.files]
    tell(as_line({"files": [each for each in files if each["count"]], "unread": list(map(str, unread))}))
    objects = _objects(records, options)
    while batch := list(islice(objects, _BATCH)):
        tell(as_line({"records": batch}))
    positions = {(record.file, record.number): position for position, record in enumerate(records)}
    findings = [
        finding.as_dict() | {"position": positions[finding.file, finding.number]}
        for finding in Checker(checks, options.dialect).findings(records)
        if finding.rule not in (DAMAGED.code, MENDED.code)  # the description's error and warnings say the same
    ]
    tell(as_line({"findings": findings}))


def render(upload: Upload, job: Job, form: Format, ticked: Sequence[int] | None, tell: Tell) -> Made:
    """`ticked` are positions among all the records. The others still complete the volumes of their sets."""
    records, chosen = upload.read(), None
    if ticked is not None:
        wanted = set(ticked)
        places = {(each.file, each.number) for position, each in enumerate(records) if position in wanted}
        records = [each for each in records if not each.error or (each.file, each.number) in places]
        chosen = lambda record: (record.file, record.number) in places  # noqa: E731
    skipped: list[RecordError] = []
    report = Report(skipped.append)
    progress = _progress(len(records), tell)
    content = make(_announcing_end(records, progress), job, report, progress, chosen).render(form)
    notes = [f"{translate('skipped')}: {error}" for error in skipped[:_MOST_SKIPS_SHOWN]]
    return Made(content, report.skipped, report.warnings, notes + list(map(str, report.tallies)))


def _objects(records: list[Record], options: Options) -> Iterator[dict[str, Any]]:
    for result in pipeline.rendered(records, options, Report(), lambda description, _: as_object(description)):
        yield as_object(result) if isinstance(result, Failure) else result


def _summary(name: str | None, records: list[Record], options: Options) -> dict[str, Any]:
    whole = [record for record in records if not record.error]
    formats = {DIALECT_NAMES[options.dialect or dialects.detect(record)] for record in whole}
    encodings = {record.encoding for record in whole} - {"ASCII"}
    containers = {record.container for record in records}
    return {"name": name, "count": len(records), "detected": [*sorted(formats), *containers, *sorted(encodings)]}


def _announcing_end(records: list[Record], progress: Progress) -> Iterator[Record]:
    yield from records
    progress("records", len(records), len(records))


def _progress(records: int, tell: Tell) -> Progress:
    told = 0.0

    def report(stage: Stage, done: int, total: int | None) -> None:
        nonlocal told
        if done in (0, total) or time.monotonic() - told > _SECONDS_BETWEEN_NEWS:
            told = time.monotonic()
            tell(as_line({"stage": stage, "done": done, "total": records if stage == "records" else total}))

    return report
