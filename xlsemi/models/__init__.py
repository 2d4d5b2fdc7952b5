"""The models, each loaded when it is first asked for."""

from importlib import import_module

from xlsemi.core.errors import InputError, quoted
from xlsemi.core.model import Model

MODEL_NAMES = ("gallala", "amundsen", "hull", "stability", "motions", "airgap", "riser", "gosain", "park")


def load_model(name: str) -> Model:
    key = str(name).strip().lower()
    if key not in MODEL_NAMES:
        raise InputError(f"There is no model {quoted(name)}; it must be one of {', '.join(MODEL_NAMES)}.")
    model: Model = import_module(f"{__name__}.{key}").MODEL
    return model
