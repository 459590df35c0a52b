// The live page: it asks for the run's state a few times a second, and sends the controls.
import {CellMap} from './map.js';

const POLL_MS = 250;
const PACES = [0.1, 0.25, 0.5, 1, 2, 5, 10, 50];

/** In the order of a frame's fields, after its time. */
const CHARTS = [
  {title: 'Mean delay', unit: 's', scale: 1, colour: '#0072b2'},
  {title: 'Hit ratio', unit: '%', scale: 100, max: 100, colour: '#009e73'},
  {title: 'Backhaul use', unit: '%', scale: 100, max: 100, colour: '#5b3fa8'},
  {title: 'VIP backlog', unit: 'objects', scale: 1, colour: '#d55e00'},
];

/** The key that each kind of fault needs, and a value to start from. */
const FAULTS = {
  'bs-crash': [], 'backhaul-outage': [], 'backhaul-rate': ['rate', '5 Mbps'],
  'backhaul-loss': ['probability', '0.05'], 'backhaul-latency': ['latency', '50 ms'],
  'uplink-loss': ['probability', '0.05'], 'uplink-latency': ['latency', '50 ms'],
  'radio-loss': ['probability', '0.05'], 'duplicate': ['probability', '0.05'], 'corrupt': ['probability', '0.05'],
  'partition': [], 'user-crash': [], 'server-crash': [],
};

const find = selector => document.querySelector(selector);
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
const rounded = value => (value < 100 ? Number(value.toPrecision(3)) : Math.round(value)).toLocaleString('en');
const counted = (count, noun) => `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
const size = bytes => bytes < 1e3 ? `${bytes} B` : bytes < 1e6 ? `${rounded(bytes / 1e3)} kB` : `${rounded(bytes / 1e6)} MB`;

// The token is kept in the address alone, since served pages share this page's storage.
async function ask(path, control) {
  const headers = {'Content-Type': 'application/json', 'Authorization': `Bearer ${location.hash.slice(1)}`};
  const response = await fetch(`/live/${path}`, control && {method: 'POST', headers, body: JSON.stringify(control)});
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

function notify(text) {
  find('#notice').textContent = text;
  find('#notice').hidden = !text;
}

function addChart({title, unit, scale, max, colour}, index) {
  const [value, box] = [make('strong'), make('div', {className: 'chart'})];
  const caption = make('figcaption');
  caption.append(`${title} (${unit})`, value);
  find('#charts').appendChild(make('figure')).append(caption, box);
  const chart = echarts.init(box, null, {renderer: 'svg'});
  const axisLabel = {color: '#55606a', fontSize: 11};
  new ResizeObserver(() => chart.resize()).observe(box);
  chart.setOption({
    animation: false,
    grid: {left: 44, right: 6, top: 8, bottom: 20},
    xAxis: {
      splitLine: {show: false}, axisTick: {show: false}, axisLine: {lineStyle: {color: '#c3cad0'}},
      axisLabel: {...axisLabel, formatter: '{value} s', showMinLabel: false, showMaxLabel: false},
    },
    yAxis: {
      max, interval: max && max / 2, splitNumber: 2, axisLabel, axisLine: {show: false}, axisTick: {show: false},
      splitLine: {lineStyle: {color: '#eef1f4'}},
    },
    series: {type: 'line', symbolSize: 3, silent: true, color: colour, lineStyle: {width: 1.5}, areaStyle: {opacity: 0.12}},
  });
  return ({frames, faults}) => {
    const data = frames.map(frame => [frame[0], frame[index + 1] === null ? null : scale * frame[index + 1]]);
    const [[first], [last, latest]] = [data[0], data.at(-1)];
    const isAlone = at => (data[at - 1]?.[1] ?? data[at + 1]?.[1] ?? null) === null;
    const shaded = faults.filter(fault => fault.at_s < last && (fault.until_s ?? last) > first)
      .map(fault => [{xAxis: Math.max(first, fault.at_s)}, {xAxis: Math.min(last, fault.until_s ?? last)}]);
    value.textContent = latest === null ? '–' : rounded(latest);
    chart.setOption({
      xAxis: {min: first, max: Math.max(last, first + 30 * ((data[1]?.[0] ?? 2 * first) - first))},
      series: {
        data, symbol: (_, {dataIndex}) => isAlone(dataIndex) ? 'circle' : 'none',
        markArea: {silent: true, itemStyle: {color: '#c62f3e1c'}, data: shaded},
      },
    });
  };
}

const network = await ask('network');
const clusters = new Set(network.cells.map(cell => cell[2])).size;
find('#about').textContent = [
  network.name, `scheme ${network.scheme}`, counted(network.cells.length, 'cell'),
  counted(clusters, 'CoMP cluster'), counted(network.user_count, 'user'),
].filter(Boolean).join(' · ');
const charts = CHARTS.slice(0, network.counts_vips ? undefined : -1).map(addChart);
const map = new CellMap(find('#map'), network, select);
find('#stall-key').hidden = !network.video;
find('#help-key').hidden = !network.serving_sets;
const form = find('#fault');
let state = null;

function show(next) {
  const newFrame = next.frames.length && next.frames.at(-1)[0] !== state?.frames.at(-1)?.[0];
  const active = next.faults.filter(fault => fault.at_s <= next.time_s && next.time_s < (fault.until_s ?? Infinity));
  if (next.pace !== state?.pace) {
    const paces = [...new Set([...PACES, next.pace ?? 1])].sort((a, b) => a - b);
    find('#pace').replaceChildren(...paces.map(pace => new Option(`${pace}×`, pace)), new Option('unlimited'));
    find('#pace').value = next.pace ?? 'unlimited';
  }
  showFaults(active);
  state = next;
  find('#time').textContent = `${state.time_s.toFixed(1)} s`;
  find('#pause').textContent = state.paused ? 'Resume' : 'Pause';
  find('#downloads').textContent = state.downloads ? counted(state.downloads, 'download') : '';
  notify(state.behind ? 'The run cannot keep up with the clock. Lower the pace or the load.' : '');
  if (network.video) {
    const users = state.stalled_viewers && state.stalled_viewers <= 5 ? `: user ${state.stalled.map(([, , user]) => user).join(', ')}` : '';
    find('#stalls').textContent = `${state.stalled_viewers} of ${counted(state.viewers, 'viewer')} stalled${users}`;
  }
  map.show(state, new Set(active.flatMap(fault => fault.cells)));
  if (newFrame) charts.forEach(update => update(state));
}

/** The list is rebuilt only when it changes, so that a click never meets a button that has gone. */
function showFaults(active) {
  const list = find('#faults');
  const shown = active.map(fault => fault.index).join();
  if (list.dataset.shown === shown) return;
  list.dataset.shown = shown;
  list.replaceChildren(...active.map(({index, kind, cells}) => {
    const item = make('li', {textContent: `${kind} in ${cells.length === 1 ? `cell ${cells[0]}` : counted(cells.length, 'cell')} `});
    item.append(make('button', {type: 'button', textContent: 'End', onclick: () => control({op: 'end-fault', index})}));
    return item;
  }));
}

async function showCache() {
  const cell = map.selected;
  const cache = cell === null ? null : await ask(`cache/${cell}`);
  if (!cache || !state || cell !== map.selected) return;
  find('#cache h2').textContent = `Cell ${cell}`;
  find('#cell-now').textContent = `${counted(state.queues[cell], 'packet')} queued, ` +
    `${rounded(state.comp_mbps[cell] + state.coordinated_mbps[cell])} Mbps`;
  find('#cache meter').value = cache.used_bytes / Math.max(1, cache.capacity_bytes);
  find('#cell-holds').textContent =
    `${counted(cache.count, 'object')}, ${size(cache.used_bytes)} of ${size(cache.capacity_bytes)}`;
  const items = cache.objects.map(({file, object, bytes}) => make('li', file === undefined
    ? {textContent: object, title: size(bytes)} : {textContent: `${file}, ${size(bytes)}`, className: 'file'}));
  const more = cache.count - items.length;
  find('#cache ul').replaceChildren(...items, ...(more ? [make('li', {textContent: `and ${more} more`})] : []));
  find('#cache').hidden = false;
}

function select(cell) {
  map.select(cell);
  form.elements.cells.value = cell ?? '';
  if (cell === null) find('#cache').hidden = true;
}

async function control(command) {
  try {
    show(await ask('control', command));
    find('output').textContent = '';
  } catch (error) {
    find('output').textContent = error.message;
  }
}

form.elements.kind.append(...Object.keys(FAULTS).map(kind => new Option(kind)));
form.elements.kind.onchange = () => {
  const [key, value] = FAULTS[form.elements.kind.value];
  find('#amount').hidden = !key;
  find('#amount span').textContent = key ? key[0].toUpperCase() + key.slice(1) : '';
  form.elements.amount.value = value ?? '';
  form.elements.cells.disabled = form.elements.kind.value === 'server-crash';
};
form.elements.kind.onchange();
form.onsubmit = event => {
  event.preventDefault();
  const {kind, amount, cells, lasts} = Object.fromEntries(new FormData(form));
  const spec = {kind, for: lasts.trim() || undefined, cells: cells?.match(/[^\s,]+/g) ?? undefined};
  if (cells?.trim() === 'all') delete spec.cells;
  if (FAULTS[kind].length) spec[FAULTS[kind][0]] = amount;
  control({op: 'fault', spec: JSON.stringify(spec)});
};
find('#pause').onclick = () => control({op: state?.paused ? 'resume' : 'pause'});
find('#pace').onchange = event => control({op: 'pace', pace: event.target.value});
find('#close').onclick = () => select(null);

for (;;) {
  try {
    if (!document.hidden) {
      show(await ask('state'));
      await showCache();
    }
  } catch {
    notify('The run does not answer. It may have ended.');
  }
  await new Promise(resolve => setTimeout(resolve, POLL_MS));
}
