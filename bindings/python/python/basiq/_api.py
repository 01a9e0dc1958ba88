"""All that `import basiq` offers."""

from . import plugin
from ._answers import Answers, Blank, Literal
from ._drawing import Drawing
from ._errors import Diagnostic, Error, InputError, InputWarning, LimitReached, NoAnswer, NotVerified, Place, Status
from ._evidence import Answer, Model, Proof, Step
from ._explanation import Axiom, Defect, Explanation
from ._hierarchy import Hierarchy, Property
from ._native import VERSION, AxiomId
from ._options import Limits, Options, Reading
from ._owlready import sync_reasoner
from ._problem import Problem, Source, Text, load, parse
from ._program import main
from ._questions import check, classify, diagnose, entails, explain, prove, query, realize
from ._statistics import Sample, Statistics
from ._workbench import Audit, Campaign, audit, bench
from ._workspace import Workspace

__version__: str = VERSION

__all__ = [
    "Answer",
    "Answers",
    "Audit",
    "Axiom",
    "AxiomId",
    "Blank",
    "Campaign",
    "Defect",
    "Diagnostic",
    "Drawing",
    "Error",
    "Explanation",
    "Hierarchy",
    "InputError",
    "InputWarning",
    "LimitReached",
    "Limits",
    "Literal",
    "Model",
    "NoAnswer",
    "NotVerified",
    "Options",
    "Place",
    "Problem",
    "Proof",
    "Property",
    "Reading",
    "Sample",
    "Source",
    "Statistics",
    "Status",
    "Step",
    "Text",
    "Workspace",
    "audit",
    "bench",
    "check",
    "classify",
    "diagnose",
    "entails",
    "explain",
    "load",
    "main",
    "parse",
    "plugin",
    "prove",
    "query",
    "realize",
    "sync_reasoner",
]
