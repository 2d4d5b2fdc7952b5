"""Tries what Excel would: xlwings' DLL starts the function server, which answers a call. Windows only.

It runs as a process of its own, so that the doctor can give up on it.
"""

import ctypes
import sys
from typing import Any

CALL = "__import__('xlsemi.excel.udfs', fromlist='_').FUNCTIONS['SEMI_AIR_GAP'].call(8.0, 28.0, 17.0)[0][0]"
ANSWER = 19.0
_SERVE = "from xlsemi.excel.exit_hook import import_xlwings; import_xlwings().serve('$(CLSID)')"
_START, _STOP = 1, -1
_CALL_FAILED = "hr = -2147023170"  # how the DLL words RPC_S_CALL_FAILED


class _Variant(ctypes.Structure):
    _fields_ = (("kind", ctypes.c_ushort), ("pointer", ctypes.c_void_p), ("rest", ctypes.c_void_p))


class Server:
    def __init__(self, dll: str, interpreter: str, code: str = _SERVE) -> None:
        """`code` is the Python that starts the server."""
        windows: Any = ctypes
        self._dll = windows.WinDLL(dll)
        # As xlwings' VBA words it, and in the code page in which VBA passes it.
        self._command = f'cmd.exe  /K ""{interpreter}" -B -c "{code}""'.encode("mbcs")

    def _activate(self, mode: int) -> _Variant:
        result = _Variant()
        if self._dll.XLPyDLLActivateAuto(ctypes.byref(result), self._command, mode):
            raise RuntimeError(ctypes.wstring_at(result.pointer))
        return result

    def _start(self) -> _Variant:
        """Return the running server. If one is lost as it starts, which is rare, start another before giving up."""
        try:
            return self._activate(_START)
        except RuntimeError as error:
            if _CALL_FAILED not in str(error):
                raise
        return self._activate(_START)

    def call(self, method: str, *arguments: Any) -> Any:
        import pythoncom

        server = pythoncom.ObjectFromAddress(self._start().pointer, pythoncom.IID_IDispatch)
        return server.Invoke(server.GetIDsOfNames(method), 0, pythoncom.DISPATCH_METHOD, True, *arguments)

    def stop(self) -> None:
        self._activate(_STOP)


if __name__ == "__main__":
    link = Server(sys.argv[1], sys.executable)
    try:
        answer = link.call("Var", link.call("Eval", CALL))
    finally:
        link.stop()
    sys.exit(0 if answer == ANSWER else f"The call gave {answer!a}.")
