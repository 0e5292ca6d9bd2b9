"""The errors that a user can cause."""


class CsgError(Exception):
    """Bad input of any kind. The message names the cause and the place."""


class AlgorithmError(CsgError):
    """An algorithm raised or broke a rule. The message names the arrival."""


class IllegalMove(AlgorithmError):
    """An algorithm chose a coalition that is full or does not exist, or opened one too many."""


class MissingExtra(CsgError):
    """An optional solver is needed and not installed."""

    @classmethod
    def of(cls, extra: str, package: str) -> "MissingExtra":
        return cls(
            f"this needs the extra online-csg[{extra}]: run `pip install {package}`, "
            f'or `pip install ".[{extra}]"` in a clone'
        )
