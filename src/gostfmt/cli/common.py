"""What the commands that read records share: their options, their input and their closing messages."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any, NoReturn, TypeVar, get_args

import click

from gostfmt import config, settings
from gostfmt.errors import GostfmtError, InputError, OutputError
from gostfmt.messages import N_, Message, printable, translate, translate_plural
from gostfmt.options import Dialect, Options
from gostfmt.pipeline.parallel import automatic_jobs
from gostfmt.reading import expand, read_records
from gostfmt.record import Record
from gostfmt.report import Report

F = TypeVar("F", bound=Callable[..., Any])

_MOST_SKIPS_SHOWN = 20


def _choice(field: str) -> "click.Choice[str]":
    return click.Choice(get_args(Options.__annotations__[field]))


def applied(function: F, decorators: Sequence[Callable[[F], F]]) -> F:
    for decorator in reversed(decorators):
        function = decorator(function)
    return function


def config_option(function: F) -> F:
    return click.option(
        "--config", metavar="FILE", help=N_("The settings file. By default, gostfmt.toml in the current folder.")
    )(function)


def input_options(function: F) -> F:
    """FILE…, --encoding, --dialect and --config. `Run` takes them from the command's keywords."""
    return applied(
        function,
        [
            click.argument("files", metavar="FILE...", nargs=-1, required=True),
            click.option(
                "--encoding", metavar="NAME", help=N_("The encoding, such as cp1251. By default it is detected.")
            ),
            click.option(
                "--dialect",
                type=click.Choice(get_args(Dialect)),
                help=N_("The format of the records. By default it is detected."),
            ),
            config_option,
        ],
    )


def describing_options(function: F) -> F:
    """The input options and those of every command that describes. An option that is not given is None."""
    return applied(
        function,
        [
            click.option(
                "--style",
                type=_choice("style"),
                help=N_("A description (GOST R 7.0.100, the default) or a reference (GOST R 7.0.5)."),
            ),
            click.option("--level", type=_choice("level"), help=N_("Which elements to print. By default, full.")),
            click.option(
                "--abbreviate", type=_choice("abbreviate"), help=N_("How much to abbreviate. By default, standard.")
            ),
            click.option("--abbreviations", metavar="FILE", help=N_("The library's own table of abbreviations.")),
            click.option(
                "--heading",
                type=_choice("heading"),
                help=N_("Initials (the default), or forenames, qualifiers and dates."),
            ),
            click.option(
                "--dash", type=_choice("dash"), help=N_("The dash between areas and in ranges. By default, en.")
            ),
            click.option(
                "--merge-volumes/--no-merge-volumes",
                default=None,
                help=N_("One multilevel description for a set and its volumes."),
            ),
            click.option(
                "--as-recorded/--no-as-recorded", default=None, help=N_("Do not bring old records up to date.")
            ),
            click.option(
                "--with",
                "with_",
                metavar="ELEMENT",
                multiple=True,
                help=N_(
                    "Also print an element: price, annotation, subjects, keywords, class-marks, holdings, contents, "
                    "copy-notes, link-notes, archival-notes. May repeat, or list several with commas."
                ),
            ),
            click.option(
                "--without",
                metavar="ELEMENT",
                multiple=True,
                help=N_(
                    "Leave an element out: heading, parallel-title, subtitle, later-responsibility, edition, "
                    "manufacture, physical, illustrations, size, accompanying, series, notes, contents, print-run, "
                    "url, isbn, binding, content-area."
                ),
            ),
            click.option(
                "--jobs",
                type=click.IntRange(1, 60),
                metavar="N",
                help=N_("Processes to use on a large input. By default, one per core, up to 4."),
            ),
            input_options,
        ],
    )


class Run:
    """One run of a command over its input files."""

    def __init__(self, values: dict[str, Any], **defaults: Any) -> None:
        """Takes the shared options out of `values`, the command's keywords. `defaults` are its own for Options."""
        self.config = config.load(values.pop("config"))
        self.jobs: int = values.pop("jobs", None) or automatic_jobs()
        self.report = Report(self._tell_skipped)
        self._arguments: Sequence[str] = values.pop("files")
        self._encoding: str | None = values.pop("encoding") or self.config.section("input").get("encoding")
        self._unread = 0
        given = {name: values.pop(name, None) for name in settings.field_types(Options)}
        self.options = self.config.options(given, **defaults)

    def records(self) -> Iterator[Record]:
        """The records of every input, damaged ones too. An input that cannot be read is reported and passed over."""
        read_any = False
        for argument in self._arguments:
            for path in self._tolerating(expand, [argument]):
                for record in self._tolerating(read_records, path, self._encoding):
                    read_any = True
                    yield record
        if not read_any:
            raise click.exceptions.Exit(2)

    def refuse_overwriting(self, output: str) -> None:
        if any(_same_file(output, argument) for argument in self._arguments):
            raise OutputError(Message("output-is-input", "this is one of the input files; name another"), output)

    @property
    def has_unread_input(self) -> bool:
        return self._unread > 0

    def finish(self, outputs: Sequence[str] = ()) -> NoReturn:
        """Sum up the warnings, say where the results went, and exit with the status of the run."""
        report = self.report
        if (untold := report.skipped - _MOST_SKIPS_SHOWN) > 0:
            tell(translate_plural("{count} more record skipped", "{count} more records skipped", untold))
        for tally in report.tallies:
            tell(translate("warning") + f": {tally}")
        if outputs or report.skipped or report.warnings:
            counts = [translate_plural("{count} record", "{count} records", report.records)]
            counts += [translate_plural("{count} skipped", "{count} skipped", report.skipped)] * bool(report.skipped)
            counts += [translate_plural("{count} warning", "{count} warnings", report.warnings)] * bool(report.warnings)
            tell(" → ".join(filter(None, (", ".join(counts), printable(", ".join(outputs))))))
        nothing_done = report.skipped >= report.records > 0
        raise click.exceptions.Exit(2 if nothing_done else 1 if report.skipped or self._unread else 0)

    def _tolerating(self, read: Callable[..., Any], *arguments: object) -> Iterator[Any]:
        try:
            yield from read(*arguments)
        except InputError as error:
            self._unread += 1
            tell(f"gostfmt: {error}")

    def _tell_skipped(self, error: GostfmtError) -> None:
        if self.report.skipped <= _MOST_SKIPS_SHOWN:
            tell(translate("skipped") + f": {error}")


def tell(text: str) -> None:
    click.echo(text, err=True)


def _same_file(one: str, other: str) -> bool:
    try:
        return Path(one).samefile(other)
    except (OSError, ValueError):
        return False
