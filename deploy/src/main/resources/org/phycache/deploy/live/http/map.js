// The map. Cells ease toward each new state, and what never moves is drawn once per view.

const style = getComputedStyle(document.documentElement);
const colour = name => style.getPropertyValue(`--${name}`).trim();
const [IDLE, COORDINATED, COMP, CUT, CRASHED] = ['idle', 'coordinated', 'comp', 'fault', 'crashed']
  .map(name => [1, 3, 5].map(at => parseInt(colour(name).slice(at, at + 2), 16)));
const mix = (from, to, share) => from.map((value, index) => value + (to[index] - value) * share);
const EASING_MS = 150;

/** The distance between sites: the grid's, or else the median distance to the nearest one. */
function spacingOf(network) {
  if (network.site_distance_m) return network.site_distance_m;
  const nearest = network.cells.slice(0, 300)
    .map(([x, y]) => Math.min(...network.cells.map(([u, v]) => Math.hypot(x - u, y - v) || Infinity)))
    .sort((a, b) => a - b)[Math.min(network.cells.length, 300) >> 1];
  return Number.isFinite(nearest) ? nearest : 200;
}

/** Cuts off what is nearer to the other cell. Each corner names the cell across the edge that it starts. */
function cut(outline, own, other) {
  const side = ({x, y}) =>
    (x - (own.x + other.x) / 2) * (other.x - own.x) + (y - (own.y + other.y) / 2) * (other.y - own.y);
  return outline.flatMap((from, index) => {
    const to = outline[(index + 1) % outline.length];
    const [a, b] = [side(from), side(to)];
    const kept = a <= 0 ? [from] : [];
    if ((a <= 0) === (b <= 0)) return kept;
    const share = a / (a - b);
    const across = a <= 0 ? other : from.across;
    return [...kept, {x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y), across}];
  });
}

/** Voronoi cells. A sector stands a hair along its bearing, which makes it a wedge of its site. */
function cellsOf(network, spacing) {
  const cells = network.cells.map(([x, y, cluster], index) => {
    const bearing = 2 * Math.PI / 3 * (index % network.sectors);
    const along = length => network.sectors > 1
      ? {x: x + length * Math.cos(bearing), y: y + length * Math.sin(bearing)} : {x, y};
    const shown = {fill: IDLE, queue: 0, comp: 0, coordinated: 0};
    return {...along(spacing / 1e4), site: {x, y}, middle: along(spacing / 4), index, cluster, ...shown};
  });
  const [corners, reach] = network.site_distance_m ? [6, 0.58 * spacing] : [24, 1.1 * spacing];
  for (const cell of cells) {
    cell.outline = Array.from({length: corners}, (_, corner) => ({
      x: cell.x + reach * Math.sin(2 * Math.PI * corner / corners),
      y: cell.y + reach * Math.cos(2 * Math.PI * corner / corners),
    }));
    for (const other of cells) {
      if (other !== cell && Math.abs(other.x - cell.x) < 2 * reach && Math.abs(other.y - cell.y) < 2 * reach) {
        cell.outline = cut(cell.outline, cell, other);
      }
    }
    cell.path = new Path2D();
    cell.outline.forEach(({x, y}) => cell.path.lineTo(x, y));
    cell.path.closePath();
  }
  return cells;
}

function stripeTile() {
  const side = Math.round(9 * devicePixelRatio);
  const tile = Object.assign(document.createElement('canvas'), {width: side, height: side});
  Object.assign(tile.getContext('2d'), {fillStyle: colour('impaired')}).fillRect(0, 0, side / 6, side);
  return tile;
}

export class CellMap {
  constructor(canvas, network, onSelect) {
    this.canvas = canvas;
    this.pen = canvas.getContext('2d');
    this.overlay = document.createElement('canvas');
    this.spacing = spacingOf(network);
    this.cells = cellsOf(network, this.spacing);
    this.users = network.users;
    this.stalled = [];
    this.selected = null;
    this.busyMbps = 0.01;
    this.help = new Map();
    this.mostHelp = 1;
    new ResizeObserver(() => this.fit()).observe(canvas);
    this.listen(onSelect);
    this.fit();
    const frame = now => {
      if (now < this.settledAt) this.draw(1 - Math.exp((this.drawnAt - now) / EASING_MS));
      this.drawnAt = now;
      requestAnimationFrame(frame);
    };
    this.drawnAt = performance.now();
    requestAnimationFrame(frame);
  }

  /**
   * A cell's hue is the mode that has lately carried more, and its depth is its traffic against a busy cell's.
   * A crash or a cut replaces that. Other faults are stripes on top, so that they hide neither.
   */
  show(state, {crashed, cut, impaired}) {
    for (const cell of this.cells) {
      cell.comp = (cell.comp + state.comp_mbps[cell.index]) / 2;
      cell.coordinated = (cell.coordinated + state.coordinated_mbps[cell.index]) / 2;
    }
    const rates = this.cells.map(cell => cell.comp + cell.coordinated);
    const busy = rates.filter(rate => rate > 0.005);
    if (busy.length) this.busyMbps = Math.max(0.9 * this.busyMbps, busy.reduce((a, b) => a + b) / busy.length);
    for (const cell of this.cells) {
      const rate = rates[cell.index];
      const hue = cell.comp > cell.coordinated ? COMP : COORDINATED;
      cell.impaired = impaired.has(cell.index);
      cell.wantedFill = crashed.has(cell.index) ? CRASHED : cut.has(cell.index) ? CUT
        : mix(IDLE, hue, Math.min(0.9, 0.6 * rate / this.busyMbps));
      cell.wantedQueue = Math.min(1, Math.sqrt(Math.log10(1 + state.queues[cell.index]) / 3));
    }
    this.noteHelp(state.help);
    this.stalled = state.stalled ?? [];
    this.users = state.users ?? this.users;
    this.wake(Boolean(state.users));
  }

  /** Help comes in bursts, so each pair's fades over a few states. */
  noteHelp(pairs) {
    for (const [key, pair] of this.help) {
      pair.chunks *= 0.8;
      if (pair.chunks < 0.05) this.help.delete(key);
    }
    for (const [helper, cell, chunks] of pairs) {
      const key = helper * this.cells.length + cell;
      const before = this.help.get(key)?.chunks ?? 0;
      this.help.set(key, {from: this.cells[helper].middle, to: this.cells[cell].middle, chunks: before + chunks});
    }
    this.mostHelp = [...this.help.values()].reduce((high, {chunks}) => Math.max(high, chunks), 0.98 * this.mostHelp);
  }

  select(index) {
    this.selected = index;
    this.wake(false);
  }

  wake(viewChanged) {
    this.stale ||= viewChanged;
    this.settledAt = performance.now() + 5 * EASING_MS;
  }

  fit() {
    const corners = this.cells.flatMap(cell => cell.outline);
    const range = axis => corners.reduce(
      ([low, high], corner) => [Math.min(low, corner[axis]), Math.max(high, corner[axis])], [Infinity, -Infinity]);
    const [[left, right], [bottom, top]] = [range('x'), range('y')];
    for (const each of [this.canvas, this.overlay]) {
      each.width = Math.max(1, this.canvas.clientWidth * devicePixelRatio);
      each.height = Math.max(1, this.canvas.clientHeight * devicePixelRatio);
    }
    const {width, height} = this.canvas;
    const scale = 0.95 * Math.min(width / (right - left), height / (top - bottom));
    this.view = new DOMMatrix().translate(width / 2, height / 2).scale(scale, -scale)
      .translate(-(left + right) / 2, -(bottom + top) / 2);
    this.fittedScale = scale;
    this.canvas.classList.remove('zoomed');
    this.wake(true);
  }

  move(change) {
    this.view = change.multiply(this.view);
    this.wake(true);
  }

  /** Around a pixel, or else the middle. It never goes further out than the whole map. */
  zoom(factor, x = this.canvas.width / 2, y = this.canvas.height / 2) {
    if (this.view.a * factor < 1.01 * this.fittedScale) return this.fit();
    this.canvas.classList.add('zoomed');
    this.move(new DOMMatrix().scale(factor, factor, 1, x, y));
  }

  listen(onSelect) {
    const pixel = event => [event.offsetX * devicePixelRatio, event.offsetY * devicePixelRatio];
    const isZoomed = () => this.canvas.classList.contains('zoomed');
    let [dragged, held] = [0, [0, 0]];
    this.canvas.onpointerdown = event => { [dragged, held] = [0, pixel(event)]; };
    this.canvas.onpointermove = event => {
      if (!event.buttons || !event.isPrimary || !isZoomed()) return;
      const step = pixel(event).map((value, axis) => value - held[axis]);
      [dragged, held] = [dragged + Math.hypot(...step) / devicePixelRatio, pixel(event)];
      this.move(new DOMMatrix().translate(...step));
    };
    this.canvas.onwheel = event => {
      if (!event.ctrlKey && !isZoomed() && document.body.scrollHeight > innerHeight) return;
      event.preventDefault();
      this.zoom(event.deltaY < 0 ? 1.2 : 1 / 1.2, ...pixel(event));
    };
    this.canvas.onclick = event => {
      if (dragged > 4) return;
      this.pen.setTransform(this.view);
      onSelect(this.cells.find(cell => this.pen.isPointInPath(cell.path, ...pixel(event)))?.index ?? null);
    };
  }

  draw(share) {
    const {pen} = this;
    if (this.stale) this.drawOverlay();
    pen.resetTransform();
    pen.clearRect(0, 0, this.canvas.width, this.canvas.height);
    pen.setTransform(this.view);
    for (const cell of this.cells) {
      cell.fill = mix(cell.fill, cell.wantedFill ?? IDLE, share);
      cell.queue += ((cell.wantedQueue ?? 0) - cell.queue) * share;
      pen.fillStyle = `rgb(${cell.fill.map(Math.round)})`;
      pen.fill(cell.path);
    }
    this.drawStripes();
    pen.fillStyle = `${colour('queue')}99`;
    const largest = this.spacing * (this.cells[0].middle.x === this.cells[0].site.x ? 0.32 : 0.19);
    for (const {middle, queue} of this.cells.filter(cell => cell.queue > 0.02)) {
      pen.beginPath();
      pen.arc(middle.x, middle.y, largest * queue, 0, 2 * Math.PI);
      pen.fill();
    }
    this.drawHelp();
    pen.resetTransform();
    pen.drawImage(this.overlay, 0, 0);
    this.drawStalled();
    if (this.selected !== null) {
      pen.setTransform(this.view);
      pen.strokeStyle = colour('ink');
      pen.lineWidth = 3.5 * devicePixelRatio / this.view.a;
      pen.stroke(this.cells[this.selected].path);
    }
  }

  drawStripes() {
    const {pen} = this;
    this.stripes ??= pen.createPattern(stripeTile(), 'repeat');
    this.stripes.setTransform(this.view.inverse().rotate(45));
    pen.fillStyle = this.stripes;
    this.cells.filter(cell => cell.impaired).forEach(cell => pen.fill(cell.path));
  }

  /** A ring around each viewer whose video has stopped. Its white edge shows it on any cell. */
  drawStalled() {
    const {pen} = this;
    const radius = Math.max(2 * devicePixelRatio, Math.min(7 * devicePixelRatio, this.spacing * this.view.a / 20));
    pen.beginPath();
    for (const [east, north] of this.stalled) {
      const {x, y} = this.view.transformPoint({x: east, y: north});
      pen.moveTo(x + radius, y);
      pen.arc(x, y, radius, 0, 2 * Math.PI);
    }
    for (const [ink, share] of [['#fff', 0.7], [colour('fault'), 0.4]]) {
      pen.strokeStyle = ink;
      pen.lineWidth = share * radius;
      pen.stroke();
    }
  }

  /** An arrow from each helper to the cell that it helps. It keeps to its right, so that two may oppose. */
  drawHelp() {
    const {pen} = this;
    pen.fillStyle = colour('help');
    pen.beginPath();
    for (const {from, to, chunks} of this.help.values()) {
      const [x, y] = [to.x - from.x, to.y - from.y];
      const length = Math.hypot(x, y);
      const width = 0.04 * Math.min(this.spacing, length) * chunks / this.mostHelp / length;
      const at = (along, right) => [from.x + along * x + (0.01 + right) * y, from.y + along * y - (0.01 + right) * x];
      pen.moveTo(...at(0.22, 0));
      for (const corner of [[0.78, 0], [0.66, 2.2 * width], [0.66, width], [0.22, width]]) pen.lineTo(...at(...corner));
    }
    pen.fill();
  }

  /** Borders, stations and users. Details appear as the cells grow on the screen. */
  drawOverlay() {
    const pen = this.overlay.getContext('2d');
    const cellPixels = this.spacing * this.view.a / devicePixelRatio;
    const pixels = count => count * devicePixelRatio / this.view.a;
    this.stale = false;
    pen.resetTransform();
    pen.clearRect(0, 0, this.overlay.width, this.overlay.height);
    pen.setTransform(this.view);
    pen.lineCap = 'round';
    for (const [ofClusters, ink, width] of [[false, '#fff', 1 / 60], [true, colour('soft'), 1 / 25]]) {
      pen.strokeStyle = ink;
      pen.lineWidth = pixels(Math.min(2, cellPixels * width) * (ofClusters ? 1.3 : 1));
      for (const {outline, cluster} of this.cells) {
        pen.beginPath();
        outline.forEach((from, index) => {
          const to = outline[(index + 1) % outline.length];
          if ((from.across?.cluster !== cluster) === ofClusters) {
            pen.moveTo(from.x, from.y);
            pen.lineTo(to.x, to.y);
          }
        });
        pen.stroke();
      }
    }
    const dot = Math.min(4, cellPixels / 18 / Math.sqrt(this.users.length / this.cells.length) * 1.2);
    pen.fillStyle = colour('ink');
    for (const [x, y] of this.users) {
      pen.beginPath();
      pen.arc(x, y, pixels(Math.max(0.3, dot)), 0, 2 * Math.PI);
      pen.fill();
    }
    if (cellPixels > 45) this.drawStations(pen, Math.min(9, cellPixels / 16) * devicePixelRatio);
  }

  drawStations(pen, size) {
    pen.resetTransform();
    pen.font = `600 ${Math.max(9, 1.6 * size)}px system-ui, sans-serif`;
    pen.textAlign = 'center';
    pen.strokeStyle = '#fff';
    pen.lineJoin = 'round';
    pen.lineWidth = size / 3;
    for (const {site, middle, index} of this.cells) {
      const {x, y} = this.view.transformPoint(site);
      const mast = new Path2D(`M${x} ${y - size}l${0.75 * size} ${1.7 * size}h${-1.5 * size}z`);
      pen.stroke(mast);
      pen.fill(mast);
      const label = this.view.transformPoint(middle);
      const below = middle.x === site.x ? 2.6 * size : size / 2;
      pen.strokeText(index, label.x, label.y + below);
      pen.fillText(index, label.x, label.y + below);
    }
  }
}
