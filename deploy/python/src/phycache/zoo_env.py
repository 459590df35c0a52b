"""A PettingZoo environment, in which each cell has an agent."""

import operator
from collections.abc import Mapping
from typing import Any, ClassVar

import numpy as np
from gymnasium import spaces
from numpy.typing import NDArray
from pettingzoo import ParallelEnv

from ._jvm import Settings
from .episode import Episode
from .errors import BadInput

Views = dict[str, dict[str, NDArray[np.generic]]]
Infos = dict[str, dict[str, float]]


class CellsEnv(ParallelEnv):  # type: ignore[misc]
    """An agent's reward is minus the waiting time of its own cell's users."""

    metadata: ClassVar[dict[str, Any]] = {"name": "phycache_cells_v0", "render_modes": []}

    def __init__(
        self, settings: Settings | None = None, render_mode: None = None, **options: Any
    ) -> None:
        self.render_mode = render_mode
        self.episode = episode = Episode(settings, **options)
        self._cells = {f"cell_{cell}": cell for cell in range(episode.cells)}
        self.possible_agents = list(self._cells)
        self.agents: list[str] = []
        self.observation_spaces = {
            agent: spaces.Dict(
                observation=episode.box(1), action_mask=spaces.MultiBinary(episode.actions)
            )
            for agent in self._cells
        }
        self.action_spaces: dict[str, spaces.Space[Any]] = {
            agent: spaces.Discrete(episode.actions) for agent in self._cells
        }

    def observation_space(self, agent: str) -> spaces.Dict:
        return self.observation_spaces[agent]

    def action_space(self, agent: str) -> spaces.Space[Any]:
        return self.action_spaces[agent]

    def reset(
        self, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Views, Infos]:
        self.episode.reset(None if seed is None else operator.index(seed))
        self.agents = list(self._cells)
        return self._views(), self._infos()

    def step(
        self, actions: Mapping[str, int]
    ) -> tuple[Views, dict[str, float], dict[str, bool], dict[str, bool], Infos]:
        """An agent that is left out does nothing."""
        for agent in actions.keys() - self._cells:
            raise BadInput(f"actions: there is no agent {agent!r}. See possible_agents.")
        self.episode.step({self._cells[agent]: int(each) for agent, each in actions.items()})
        seen = self.episode.seen
        self.agents = [] if seen["done"] else self.agents
        return (
            self._views(),
            {agent: -seen["cells"][cell]["waiting_s"] for agent, cell in self._cells.items()},
            dict.fromkeys(self._cells, False),
            dict.fromkeys(self._cells, seen["done"]),
            self._infos(),
        )

    def close(self) -> None:
        self.episode.run.close()

    def _views(self) -> Views:
        features, masks = self.episode.features.copy(), self.episode.masks.copy()
        return {
            agent: {"observation": features[cell], "action_mask": masks[cell]}
            for agent, cell in self._cells.items()
        }

    def _infos(self) -> Infos:
        return {agent: {"time_s": self.episode.seen["time_s"]} for agent in self._cells}
