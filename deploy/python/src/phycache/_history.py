"""What one cell's users have asked for, as counts that fade."""

import numpy as np
from numpy.typing import NDArray

_SHORT_MEMORY = 30
"""How many times faster the recent count fades than the lasting one."""


class History:
    def __init__(self, half_life_s: float) -> None:
        self._half_lives = np.array([half_life_s / _SHORT_MEMORY, half_life_s])
        self._rows: dict[int, int] = {}
        self._objects: list[int] = []
        self._counts = np.zeros((16, 3))

    def add(self, requests: list[tuple[int, int]], seconds: float) -> None:
        """Takes the requests of a step that lasted so long."""
        self._counts *= [0, *0.5 ** (seconds / self._half_lives)]
        for object_id, count in requests:
            if object_id not in self._rows:
                self._rows[object_id] = len(self._objects)
                self._objects.append(object_id)
                if len(self._objects) > len(self._counts):
                    self._counts = np.concatenate([self._counts, np.zeros_like(self._counts)])
            self._counts[self._rows[object_id]] += count

    def counts(self, objects: list[int]) -> NDArray[np.float64]:
        """A row for each: the last step's requests, the recent count and the lasting count."""
        return self._counts[[self._rows[each] for each in objects]]

    def rank(self, cache: list[int], best: int) -> tuple[list[int], list[int]]:
        """By the lasting count: the cached objects, worst first, and the best of the others."""
        lasting = self._counts[: len(self._objects), 2]
        is_cached = np.zeros(len(lasting), dtype=bool)
        is_cached[[self._rows[each] for each in cache]] = True
        inside, outside = np.flatnonzero(is_cached), np.flatnonzero(~is_cached)
        if len(outside) > best:
            outside = outside[lasting[outside] >= np.partition(lasting[outside], -best)[-best]]
        inside = inside[np.argsort(lasting[inside], kind="stable")]
        outside = outside[np.argsort(-lasting[outside], kind="stable")[:best]]
        objects = self._objects
        return [objects[row] for row in inside.tolist()], [objects[row] for row in outside.tolist()]
