"""`phycache/Placement-v0`, in which one agent places for all cells."""

import operator
from typing import Any

import gymnasium
import numpy as np
from numpy.typing import NDArray

from ._jvm import Settings
from .episode import Episode
from .errors import BadInput

Features = NDArray[np.float32]


class PlacementEnv(gymnasium.Env[Features, NDArray[np.integer]]):
    """The options are those of `Episode`."""

    def __init__(
        self, settings: Settings | None = None, render_mode: None = None, **options: Any
    ) -> None:
        self.render_mode = render_mode
        self.episode = Episode(settings, **options)
        cells = self.episode.cells
        self.observation_space = self.episode.box(cells)
        self.action_space = gymnasium.spaces.MultiDiscrete([self.episode.actions] * cells)

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Features, dict[str, Any]]:
        seed = None if seed is None else operator.index(seed)
        super().reset(seed=seed)
        self.episode.reset(seed, self.np_random)
        return self.episode.features.flatten(), self._info()

    def step(
        self, action: NDArray[np.integer]
    ) -> tuple[Features, float, bool, bool, dict[str, Any]]:
        if np.shape(action) != (self.episode.cells,):
            raise BadInput(f"action: its shape is {np.shape(action)}. Give a number for each cell.")
        self.episode.step(dict(enumerate(map(int, action))))
        seen = self.episode.seen
        reward = -seen["waiting_s"]
        return self.episode.features.flatten(), reward, False, seen["done"], self._info()

    def action_masks(self) -> NDArray[np.bool_]:
        """The legal actions of one cell after another, as MaskablePPO takes them."""
        return self.episode.masks.astype(bool).ravel()

    def close(self) -> None:
        self.episode.run.close()

    def _info(self) -> dict[str, Any]:
        return {"action_mask": self.episode.masks.copy(), "time_s": self.episode.seen["time_s"]}
