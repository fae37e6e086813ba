import type { ParseWarning } from '../text/lines.js';

/** Fields under the names that fmadm prints, such as `Serial_Number`. */
export type Properties = Record<string, string>;

/** A replaceable part, or a resource that a fault touches. */
export interface Component {
  /** Where it is, as written on the chassis: `SLOT 2`, `/SYS/MB`. */
  label?: string;
  fmri?: string;
  /** In fmadm's words: `faulty`, `repair attempted`, `faulted and taken out of service`. */
  status?: string;
  /** Per cent. With several suspects in one part, that of the likeliest. */
  certainty?: number;
  suspectCount?: number;
  properties?: Properties;
  chassis?: Properties;
}

/** One possible cause. Only the layouts with `Suspect N of M` blocks tie it to its parts. */
export interface Suspect {
  class?: string;
  certainty?: number;
  /** Set when fmadm has folded several suspects of this class into one line. */
  suspectCount?: number;
  affects?: string;
  status?: string;
  fru?: Component;
  resource?: Component;
  properties?: Properties;
}

/** One diagnosis. Which fields it has depends on the release and on fmadm's options. */
export interface FaultCase {
  uuid?: string;
  /** As printed: host-local, and mostly without a year. */
  time?: string;
  msgId?: string;
  /** As printed, in either case: `Critical`, `Major`, `major`, `Minor`. */
  severity?: string;
  injected: boolean;
  /** `open`, `isolated` or `solved`, on Solaris 11 and ILOM; `repaired` once a message has closed the case. */
  status?: string;
  diagEngine?: string;
  host?: string;
  system?: Properties;
  systemComponent?: Properties;
  classes: string[];
  suspects: Suspect[];
  affects: string[];
  /** The same resources as `affects`, each with its status. */
  affected: Component[];
  problemIn: Component[];
  frus: Component[];
  serials: string[];
  /** Further diagnoses of the same problem, which fmadm lists under one heading. */
  repeats: { uuid: string; time: string }[];
  /** How many list entries fmadm left out. */
  suppressedEntries?: number;
  description?: string;
  response?: string;
  impact?: string;
  action?: string;
  /** The knowledge article, rebuilt from the message id. */
  article?: string;
  /** The text ends before the case does. */
  cutOff: boolean;
}

export interface FaultReport {
  cases: FaultCase[];
  warnings: ParseWarning[];
}

export interface Faults extends FaultReport {
  /** False in a non-global zone, where no cases does not mean healthy hardware. */
  hardwareVisible: boolean;
  /** The cases come from messages that were mailed or logged, so others may be open too. */
  isFromMessages?: true;
}

export interface FaultModule {
  name: string;
  version: string;
  /** `active` or `failed`. */
  status: string;
  description: string;
}

export interface FaultModules {
  modules: FaultModule[];
  warnings: ParseWarning[];
}

export interface FaultEvent {
  time: string;
  uuid: string;
  msgId: string;
  /** `Diagnosed`, `Updated`, `Isolated`, `Repaired` or `Resolved`. Solaris 10 does not say. */
  event?: string;
  /** The lines that `fmdump -v` and `-V` add. */
  details?: string[];
}

export interface FaultHistory {
  events: FaultEvent[];
  warnings: ParseWarning[];
}
