// Draws each figure from the JSON beside it. Text from there never passes through innerHTML.
'use strict';

const INK = '#39434c';
const HOVER_PIXELS = 40;
const tick = (value) => String(Number(value.toPrecision(10)));

function axis(spec, gap, grid) {
  return {
    type: spec.log ? 'log' : 'value',
    min: spec.min,
    max: spec.max,
    interval: spec.log ? undefined : spec.step,
    name: spec.label,
    nameLocation: 'middle',
    nameGap: gap,
    offset: 6, // Keeps the axis line off the bars of the first points.
    nameTextStyle: {color: INK, fontSize: 13},
    axisLine: {show: true, onZero: false},
    axisTick: {show: true},
    axisLabel: {color: INK, formatter: tick, hideOverlap: true},
    splitLine: {show: grid, lineStyle: {color: '#e4e7ea'}},
  };
}

// Dots stand side by side within a category, so they keep a hidden axis of numbers.
function xAxes(spec, grid, width) {
  const numbers = axis(spec, 30, grid);
  const count = spec.categories.length;
  if (count === 0) return [numbers];
  const axisLabel = count > 12
      ? {color: INK}
      : {color: INK, interval: 0, width: width / count - 4, overflow: 'truncate'};
  const names = {type: 'category', data: spec.categories, position: 'bottom', axisLabel};
  return [
    {...numbers, show: false},
    {...axis(spec, 30, false), ...names, min: undefined, max: undefined, interval: undefined},
  ];
}

function yAxes(spec, grid) {
  const numbers = axis(spec, 48, grid);
  if (spec.categories.length === 0) return [numbers];
  const names = {type: 'category', data: spec.categories, position: 'left', axisLine: {show: false}, axisTick: {show: false},
    axisLabel: {color: INK, interval: 0}};
  return [{...numbers, show: false}, names];
}

function line(pieces, colour, width, symbol) {
  return {
    type: 'line',
    data: pieces.flatMap((piece) => [...piece, [piece[0][0], null]]),
    symbol,
    symbolSize: [8, 1.2],
    itemStyle: {color: colour},
    lineStyle: {color: colour, width, join: 'round'},
    clip: false,
    silent: true,
  };
}

function marker(trace, dot) {
  return {
    value: [dot.x, dot.y],
    symbolSize: 8 * trace.scale,
    symbol: 'path://' + (dot.mark === 'CROSS' ? trace.cross : trace.symbol),
    itemStyle: {
      color: dot.mark === 'HOLLOW' ? '#fff' : trace.colour,
      borderColor: trace.colour,
      borderWidth: 1.4 * trace.scale * trace.scale,
      opacity: 1,
    },
    label: {show: 'caption' in dot, position: 'top', distance: 6, color: INK, formatter: () => dot.caption},
  };
}

function ring(trace, dot) {
  const itemStyle = {color: '#fff', borderColor: trace.colour, borderWidth: 1.4, opacity: 1};
  return {value: [dot.x, dot.y], symbol: 'circle', symbolSize: 17 * trace.scale, itemStyle};
}

function series(trace) {
  const dots = trace.strokes.flat();
  const outline = line(trace.strokes.map((stroke) => stroke.map((dot) => [dot.x, dot.y])), trace.colour, 1.7, 'none');
  if (dots.some((dot) => dot.mark === 'AREA')) {
    return [{...outline, lineStyle: {width: 0}, areaStyle: {color: trace.colour, opacity: 1}, z: 2}];
  }
  const bars = dots.filter((dot) => 'low' in dot).map((dot) => [[dot.x, dot.low], [dot.x, dot.high]]);
  const marked = dots.filter((dot) => dot.mark !== 'NONE').map((dot) => marker(trace, dot));
  const rings = dots.filter((dot) => dot.mark === 'RINGED').map((dot) => ring(trace, dot));
  return [
    outline,
    line(bars, trace.colour, 1, 'rect'),
    {type: 'scatter', data: [...rings, ...marked], z: 5, clip: false, silent: true},
  ];
}

function shading(bands) {
  const data = bands.map((band) => [
    {
      xAxis: band.from,
      label: {color: INK, formatter: () => band.label},
      itemStyle: band.from === band.until ? {borderColor: '#5a5a5a'} : {},
    },
    {xAxis: band.until},
  ]);
  const itemStyle = {color: '#5a5a5a28', borderColor: '#5a5a5a28', borderWidth: 1};
  return {type: 'line', data: [], markArea: {silent: true, itemStyle, data}};
}

function option(plot, width) {
  // Both pairs of margins add up alike, so that a square chart is to scale.
  const grid = {left: plot.y.categories.length ? 150 : 72, right: plot.square ? 14 : 20, top: 26, bottom: 60};
  return {
    animation: false,
    grid,
    xAxis: xAxes(plot.x, !plot.square, width - grid.left - grid.right),
    yAxis: yAxes(plot.y, !plot.square),
    tooltip: {triggerOn: 'none', confine: true, transitionDuration: 0},
    series: [shading(plot.bands), ...plot.traces.flatMap(series)],
  };
}

// The nearest dot answers, since a bare line has no markers to point at.
function showNearest(chart, dots, event) {
  let nearest = null;
  let least = HOVER_PIXELS;
  for (const dot of dots) {
    const [x, y] = chart.convertToPixel('grid', [dot.x, dot.y]);
    const distance = Math.hypot(x - event.offsetX, y - event.offsetY);
    if (distance < least) [nearest, least] = [{x, y, text: dot.tip}, distance];
  }
  if (nearest === null) return chart.dispatchAction({type: 'hideTip'});
  const tip = Object.assign(document.createElement('div'), {className: 'tip', textContent: nearest.text});
  chart.dispatchAction({type: 'showTip', x: nearest.x, y: nearest.y, tooltip: {formatter: () => tip}});
}

for (const panel of document.querySelectorAll('.panel')) {
  const plot = JSON.parse(panel.querySelector('script').textContent);
  const box = panel.querySelector('.chart');
  box.classList.toggle('square', plot.square);
  box.style.minHeight = `${86 + 18 * plot.y.categories.length}px`;
  const chart = echarts.init(box, null, {renderer: 'svg'});
  const draw = () => {
    chart.resize();
    chart.setOption(option(plot, box.clientWidth));
  };
  draw();
  new ResizeObserver(draw).observe(box);
  const dots = plot.traces.flatMap((trace) => trace.strokes.flat()).filter((dot) => dot.tip);
  chart.getZr().on('mousemove', (event) => showNearest(chart, dots, event));
  box.addEventListener('mouseleave', () => chart.dispatchAction({type: 'hideTip'}));
}
