"""Click's help and errors, in the user's language."""

import codecs
from collections.abc import Iterable

import click

from gostfmt.messages import N_, printable, translate

# What Click itself writes into help.
_OWN_WORDS = (N_("Usage: "), N_("Options"), N_("Show this message and exit."))

PLAIN_SIGNS = "gostfmt-plain-signs"
"""An error handler for consoles, such as CP866 ones, that lack the typographic signs in messages."""
_SUBSTITUTES = {"«": '"', "»": '"', "–": "-", "—": "-", "→": "->", "…": "...", "×": "x", "\xa0": " "}


def _substitute(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(_SUBSTITUTES.get(sign, "?") for sign in error.object[error.start : error.end]), error.end


codecs.register_error(PLAIN_SIGNS, _substitute)


class _Formatter(click.HelpFormatter):
    def write_usage(self, prog: str, args: str = "", prefix: str | None = None) -> None:
        super().write_usage(prog, args, translate(_OWN_WORDS[0]))

    def write_heading(self, heading: str) -> None:
        super().write_heading(translate(heading))

    def write_text(self, text: str) -> None:
        super().write_text(translate(text))

    def write_dl(self, rows: Iterable[tuple[str, str]], col_max: int = 30, col_spacing: int = 2) -> None:
        # Click appends its own English remarks, such as «[required]», after two spaces.
        super().write_dl([(term, translate(text.partition("  [")[0])) for term, text in rows], col_max, col_spacing)


class Context(click.Context):
    formatter_class = _Formatter


def unknown_command(name: str, known: list[str], context: click.Context) -> click.UsageError:
    from difflib import get_close_matches

    return click.UsageError(
        translate("there is no command «{name}»", name=name) + _hint(get_close_matches(name, known, 1)), context
    )


def explain(error: click.ClickException) -> str:
    text = printable(_reason(error).rstrip("."))
    if isinstance(error, click.UsageError) and error.ctx:
        return text + "\n" + translate("For help, run: {command} --help", command=error.ctx.command_path)
    return text


def _reason(error: click.ClickException) -> str:
    if isinstance(error, click.NoSuchOption):
        return translate("there is no option {name}", name=error.option_name) + _hint(error.possibilities or [])
    if isinstance(error, click.BadOptionUsage):
        needs_value = "requires" in error.message
        return translate(
            N_("{name} needs a value") if needs_value else N_("{name} takes no value"), name=error.option_name
        )
    if isinstance(error, click.BadParameter) and error.param:
        name = (
            max(error.param.opts, key=len) if isinstance(error.param, click.Option) else error.param.human_readable_name
        )
        kind = error.param.type
        if isinstance(error, click.MissingParameter):
            return translate("{name} is missing", name=name)
        if isinstance(kind, click.Choice):
            return translate("{name} must be one of: {choices}", name=name, choices=", ".join(map(str, kind.choices)))
        if isinstance(kind, click.IntRange) and kind.min is not None and kind.max is not None:
            return translate(
                "{name} must be a whole number from {least} to {most}", name=name, least=kind.min, most=kind.max
            )
        if isinstance(kind, click.types.IntParamType | click.types.FloatParamType):
            return translate("{name} must be a number", name=name)
    if error.message.startswith("Got unexpected extra"):
        return translate("too many arguments; put text with spaces in quotation marks")
    if error.message.startswith("Missing command"):
        return translate("{name} is missing", name="COMMAND")
    return error.format_message()


def _hint(nearest: Iterable[str]) -> str:
    return next((translate("; did you mean «{nearest}»?", nearest=name) for name in nearest), "")
