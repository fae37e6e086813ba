// Every planner takes the loaded configuration and plain strings, and throws a SolopsError that says what is wrong.
export {
  type ModifyInput,
  planAddRange,
  planModify,
  planRemoveAddresses,
  planUnusable,
  type RangeInput,
} from './plans/addresses.js';
export { planConvertStore, prepareConvertStore } from './plans/convert-store.js';
export { planRestartDhcp } from './plans/daemon.js';
export {
  type MacroEditInput,
  type MacroInput,
  planCreateMacro,
  planDeleteMacro,
  planEditMacro,
  planRenameMacro,
} from './plans/macros.js';
export { type NetworkInput, planAddNetwork, planRemoveNetwork } from './plans/networks.js';
export { planRelease } from './plans/release.js';
export { planReserve, type ReservationInput } from './plans/reserve.js';
export { HOSTS_RESOURCES, hasHostsResource } from './plans/server-settings.js';
export { planSetup, type SetupInput } from './plans/setup.js';
export { planCreateSymbol, planDeleteSymbol, planEditSymbol, type SymbolInput } from './plans/symbols.js';
