"""All that it takes to call libbelpic from Python. belpic/belpic.h describes each function."""

import ctypes
import json
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

library = ctypes.CDLL("libbelpic.so.1")
library.belpic_free.restype = None


class Error(Exception):
    """Its arguments are a message and a belpic_status."""


def call(name: str, *arguments: object) -> Any:
    """Returns the function's JSON, parsed."""
    text = ctypes.c_char_p()
    encoded = (one.encode() if isinstance(one, str) else one for one in arguments)
    status = library["belpic_" + name](*encoded, ctypes.byref(text))
    result = (text.value or b"null").decode()
    library.belpic_free(text)
    if status != 0:
        raise Error(result, status)
    return json.loads(result)


@contextmanager
def opened(name: str, *arguments: object) -> Iterator[ctypes.c_void_p]:
    """Gives the handle that the function makes, and frees it afterwards."""
    handle = ctypes.c_void_p()
    call(name, *arguments, ctypes.byref(handle))
    try:
        yield handle
    finally:
        library.belpic_free(handle)
