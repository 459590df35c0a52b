// The live page's form for faults, and its list of those under way.
import {counted, fill, find, make} from './page.js';

/** For each kind: how the map shows it, and the key that it needs with a value to start from. */
const KINDS = {
  'bs-crash': ['crashed'], 'backhaul-outage': ['cut'], 'backhaul-rate': ['impaired', 'rate', '5 Mbps'],
  'backhaul-loss': ['impaired', 'probability', '0.05'], 'backhaul-latency': ['impaired', 'latency', '50 ms'],
  'uplink-loss': ['impaired', 'probability', '0.05'], 'uplink-latency': ['impaired', 'latency', '50 ms'],
  'radio-loss': ['impaired', 'probability', '0.05'], 'duplicate': ['impaired', 'probability', '0.05'],
  'corrupt': ['impaired', 'probability', '0.05'], 'partition': ['cut'], 'user-crash': ['impaired'], 'server-crash': ['cut'],
};

const form = find('#fault');
const named = ({kind, cells}) => kind === 'server-crash' ? kind
  : `${kind} in ${cells.length > 4 ? counted(cells.length, 'cell') : `cell${cells.length > 1 ? 's' : ''} ${cells.join(', ')}`}`;

/** What was last injected from here: its keys, and its index once the run has taken it. */
let last = {};
let active = [];
let control;

function say(text, refused) {
  Object.assign(find('output'), {textContent: text, className: refused ? 'refused' : ''});
}

async function inject() {
  const {kind, amount, cells = 'all', lasts} = Object.fromEntries(new FormData(form));
  const listed = cells.toLowerCase().match(/[^\s,]+/g);
  if (!listed) return say('Name the cells: click one on the map, or type numbers such as "2, 5", or "all".', true);
  const key = KINDS[kind][1];
  const spec = JSON.stringify(
    {kind, for: lasts.trim() || undefined, cells: `${listed}` === 'all' ? undefined : listed, ...(key && {[key]: amount})});
  if (spec === last.spec && last.index === undefined) return;
  if (spec === last.spec && active.some(fault => fault.index === last.index)) return say('That fault is under way already.');
  last = {spec};
  try {
    const fault = (await control({op: 'fault', spec})).faults.at(-1);
    last.index = fault.index;
    say(`Injected ${named(fault)}, at ${fault.at_s.toFixed(1)} s.`);
  } catch (error) {
    last = {};
    // The form knows nothing of the fault's place in the scenario.
    say(error.message.replace(/^fault(:\d+)?: |faults\.\d+\./g, ''), true);
  }
}

function end(fault) {
  control({op: 'end-fault', index: fault.index}).then(() => say(`Ended ${named(fault)}.`), error => say(error.message, true));
}

/** `send` carries out a control, and resolves to the state after it. */
export function addFaultForm(send) {
  control = send;
  form.elements.kind.append(...Object.keys(KINDS).map(kind => new Option(kind)));
  form.elements.kind.onchange = () => {
    const [, key, value] = KINDS[form.elements.kind.value];
    find('#amount').hidden = !key;
    find('#amount span').textContent = key ? key[0].toUpperCase() + key.slice(1) : '';
    form.elements.amount.value = value ?? '';
    form.elements.cells.disabled = form.elements.kind.value === 'server-crash';
  };
  form.elements.kind.onchange();
  form.onsubmit = event => {
    event.preventDefault();
    inject();
  };
}

/** Lists the faults under way, and returns their cells by how the map shows them. */
export function showFaults({faults, time_s}) {
  active = faults.filter(fault => fault.at_s <= time_s && time_s < (fault.until_s ?? Infinity));
  fill(find('#faults'), active, fault => {
    const item = make('li', {textContent: named(fault) + (fault.until_s === null ? '' : `, until ${fault.until_s.toFixed(1)}\u00a0s`)});
    item.append(make('button', {type: 'button', textContent: 'End', onclick: () => end(fault)}));
    return item;
  });
  return Object.fromEntries(['crashed', 'cut', 'impaired'].map(look =>
    [look, new Set(active.filter(fault => (KINDS[fault.kind]?.[0] ?? 'impaired') === look).flatMap(fault => fault.cells))]));
}
