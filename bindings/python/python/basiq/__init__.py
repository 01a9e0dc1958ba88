"""A theorem prover for description logics with concrete domains, OWL 2 DL and first-order logic.

>>> import basiq
>>> pets = basiq.parse("dl(a, axiom, Cat => Mammal). dl(b, axiom, Mammal => Animal).")
>>> print(basiq.prove(pets, "Cat => Animal").status)
Theorem
>>> basiq.classify(pets).superclasses("Cat")
['Animal', 'Mammal']

`prove`, `entails`, `classify`, `realize`, `query`, `explain`, `diagnose` and `check` each put one question. A
`Workspace` stays open for many, and for edits. `basiq.plugin` has the classes for techniques of your own, and `audit`
and `bench` test and measure them.
"""

TYPE_CHECKING = False

if TYPE_CHECKING:
    from ._api import *  # noqa: F403
    from ._api import __version__ as __version__
else:
    # The `basiq` command starts here too, once for each run of a campaign, and needs none of this.
    def __getattr__(name: str) -> object:
        import importlib

        if name in ("_native", "plugin"):
            return importlib.import_module(f"{__name__}.{name}")
        if not name.startswith("_") or name in ("__all__", "__version__"):
            api = importlib.import_module(f"{__name__}._api")
            globals().update({known: getattr(api, known) for known in (*api.__all__, "__all__", "__version__")})
        if name not in globals():
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return globals()[name]

    def __dir__() -> list[str]:
        return [*__getattr__("__all__"), "__version__"]
