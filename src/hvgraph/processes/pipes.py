"""What passes between a process and its parent: printed text, and messages."""

import os
import pickle
import secrets
from queue import SimpleQueue
from threading import Thread
from typing import IO, Any

_CHUNK_BYTES = 2**20  # no less than a pipe holds


class Output:
    """A pipe to print to. It keeps the last `most_bytes`."""

    def __init__(self, most_bytes: int) -> None:
        self.has_overflowed = False
        self._most, self._marker = most_bytes, secrets.token_bytes(16)
        self._taken: SimpleQueue[bytes] = SimpleQueue()
        reader, self.writer = os.pipe()
        Thread(target=self._collect, args=[reader], daemon=True).start()

    def take(self) -> bytes:
        """What was printed since the last call. A marker in the pipe shows when all is read."""
        os.write(self.writer, self._marker)
        return self._taken.get()

    def close(self) -> None:
        os.close(self.writer)

    def _collect(self, reader: int) -> None:
        held = bytearray()
        while chunk := os.read(reader, _CHUNK_BYTES):
            before, marker, after = chunk.partition(self._marker)
            held += before
            self.has_overflowed |= len(held) > self._most
            del held[: -self._most]
            if marker:
                self._taken.put(bytes(held))
                held = bytearray(after)
        os.close(reader)


class Channel:
    """A server's messages, on what were its standard input and output.

    Each is pickled twice, so that a process which only passes it on need import nothing.
    """

    def __init__(self) -> None:
        self._requests, self._replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)  # whatever it prints stays clear of the messages

    def receive(self) -> Any:
        """Raise EOFError once the parent has gone."""
        return pickle.loads(pickle.load(self._requests))

    def send(self, reply: object) -> None:
        write_message(self._replies, pickle.dumps(reply))


def write_message(pipe: IO[bytes], pickled: bytes) -> None:
    pickle.dump(pickled, pipe)
    pipe.flush()
