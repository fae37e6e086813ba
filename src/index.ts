export type { DhcpFinding, DhcpRule, DhcpThresholds } from './dhcp/audit/finding.js';
export { auditDhcp, type DhcpAuditOptions } from './dhcp/audit.js';
export { type DhcpdDocument, dhcpdDocument } from './dhcp/dhcpd/document.js';
export { type FailoverPeer, failoverPeers } from './dhcp/dhcpd/failover.js';
export { type DhcpdConfig, type DhcpdService, isDhcpd } from './dhcp/dhcpd/model.js';
export { buildDhcpd, type DhcpdFiles } from './dhcp/dhcpd/networks.js';
export {
  type DhcpdConf,
  type DhcpdInclude,
  type DhcpdRange,
  type DhcpdSubnet,
  type IncludeReader,
  parseDhcpdConf,
} from './dhcp/dhcpd/parse/conf.js';
export type { ConfFile } from './dhcp/dhcpd/parse/conf-files.js';
export type { DhcpdHost } from './dhcp/dhcpd/parse/hosts.js';
export { type DhcpdLease, leaseState } from './dhcp/dhcpd/parse/lease-record.js';
export {
  type DhcpdLeases,
  type FailoverState,
  LeaseFileReader,
  type LeaseReadOptions,
  parseDhcpdLeases,
} from './dhcp/dhcpd/parse/leases.js';
export { prepareDhcpdRelease } from './dhcp/dhcpd/plans/release.js';
export { prepareDhcpdReserve } from './dhcp/dhcpd/plans/reserve.js';
export { type DhcpdPlanOptions, planRestartDhcpd } from './dhcp/dhcpd/plans/service.js';
export { type DhcpdPool, poolsOf } from './dhcp/dhcpd/pools.js';
export { type DhcpdLoadOptions, loadDhcpd } from './dhcp/dhcpd/queries.js';
export { dhcpdFromFiles, type SavedDhcpdFiles, type SavedFile } from './dhcp/dhcpd/saved-files.js';
export { loadDhcpServer } from './dhcp/either-server.js';
export { type ExplainedOption, type ExplainInput, type Explanation, explainClient } from './dhcp/explain.js';
export type { Loss } from './dhcp/export/losses.js';
export type { ExportWarning } from './dhcp/export/warnings.js';
export { type DhcpExport, type ExportFormat, type ExportOptions, exportDhcp } from './dhcp/export.js';
export type { AddressFlag } from './dhcp/flags.js';
export type { AddressSpan } from './dhcp/ipv4.js';
export type {
  DaemonState,
  DhcpAddress,
  DhcpConfig,
  DhcpNetwork,
  DhcpSymbol,
  Dhcptab,
  DhcpWarning,
  Macro,
  MacroOption,
} from './dhcp/model.js';
export { allAddresses, type BindingState } from './dhcp/model.js';
export type { DhtadmOutput } from './dhcp/parse/dhtadm.js';
export type { NetmaskEntry } from './dhcp/parse/files.js';
export type { PntadmOutput, PntadmRow } from './dhcp/parse/pntadm.js';
export type { PntadmListOutput } from './dhcp/parse/pntadm-list.js';
export {
  type AddressSelection,
  type ModifyInput,
  planAddRange,
  planModify,
  planRemoveAddresses,
  planUnusable,
  type RangeInput,
} from './dhcp/plans/addresses.js';
export { planConvertStore, prepareConvertStore, type StoreInput } from './dhcp/plans/convert-store.js';
export { planRestartDhcp } from './dhcp/plans/daemon.js';
export { planRestartServer, prepareRelease, prepareReserve } from './dhcp/plans/either-server.js';
export {
  type MacroEditInput,
  type MacroInput,
  planCreateMacro,
  planDeleteMacro,
  planEditMacro,
  planRenameMacro,
} from './dhcp/plans/macros.js';
export { type NetworkInput, planAddNetwork, planRemoveNetwork } from './dhcp/plans/networks.js';
export { planRelease } from './dhcp/plans/release.js';
export { planReserve, type ReservationInput } from './dhcp/plans/reserve.js';
export type { ServerInput } from './dhcp/plans/server-settings.js';
export { planSetup, type SetupInput } from './dhcp/plans/setup.js';
export { planCreateSymbol, planDeleteSymbol, planEditSymbol, type SymbolInput } from './dhcp/plans/symbols.js';
export { loadDhcp } from './dhcp/queries.js';
export { type AddressState, type Utilisation, utilisation } from './dhcp/usage.js';
export type { FaultLog } from './faults/logs.js';
export type {
  Component,
  FaultCase,
  FaultEvent,
  FaultHistory,
  FaultModule,
  FaultModules,
  FaultReport,
  Faults,
  Properties,
  Suspect,
} from './faults/model.js';
export type { ErrorReport, FmdumpErrors } from './faults/parse/fmdump-errors.js';
export { planRepair, prepareRepair, type Repair, type RepairOptions, type RepairVerb } from './faults/plans/repair.js';
export { planRotate } from './faults/plans/rotate.js';
export { type FaultLoadOptions, loadFaultHistory, loadFaultModules, loadFaults } from './faults/queries.js';
export type { ErrorReports, ReportGroup } from './faults/reports/groups.js';
export { type ErrorReportOptions, loadErrorReports } from './faults/reports/query.js';
export { loadConfig } from './health/config.js';
export { type Disk, type DiskEvidence, type Disks, type DiskUse, joinDisks } from './health/disks/model.js';
export { parseDiskinfo, parseFmdumpErrors, parseIostatErrors, parseIostatExtended } from './health/disks/parsers.js';
export type { DiskProblem, JudgedDisk, JudgedDisks } from './health/disks/problems.js';
export { type HostDisks, loadDisks } from './health/disks/query.js';
export { findProblems } from './health/findings.js';
export { loadReplacementStep } from './health/replacement/guide.js';
export type { ReplacementChoice, ReplacementNotes, ReplacementStep } from './health/replacement/step.js';
export { configFromOutputs, type SavedOutput } from './health/saved/dhcp-tables.js';
export { type ParsedLog, type ParsedOutput, parseOutput, type ResultOfKind } from './health/saved/parse-output.js';
export * from './health/saved/parsers.js';
export { detectKind, type OutputKind, type SkippedText } from './health/saved/read-outputs.js';
export {
  type FileProblem,
  loadSnapshot,
  type Snapshot,
  type SnapshotOptions,
  type SourceValues,
} from './health/snapshot.js';
export { type ApplyOptions, applyPlan } from './host/apply-plan.js';
export { type ChangeHistory, type LoggedChange, readChangeHistory } from './host/change-history.js';
export { type CommandListener, createHost, type Host, type HostKind, type HostOptions } from './host/host.js';
export type { DemoHost, Origin } from './host/origin.js';
export type { StepCommand } from './host/plan.js';
export {
  type Outcome,
  type Plan,
  type PlanRun,
  type PlanSummary,
  type ReadBack,
  type Step,
  type StepOutcome,
  summarisePlan,
} from './host/plan.js';
export type { HostFacts } from './host/platform.js';
export type { Command, CommandResult, Elevation, Ending, Runner, RunOptions } from './host/runner.js';
export type { Loaded, LoadOptions, Source, Unavailable, UnavailableStatus } from './host/source.js';
export type { SshOptions } from './host/ssh/ssh-arguments.js';
export { type ConvertedManifest, type ConvertOptions, manifestToSpec } from './manifest/convert/from-manifest.js';
export type { FindEnvironmentFile } from './manifest/convert/systemd/environment.js';
export { filesOfUnit } from './manifest/convert/systemd/files.js';
export { type ConvertedUnit, type UnitFiles, unitToSpec } from './manifest/convert/systemd/from-unit.js';
export type { UnitNote, UnitNoteRank } from './manifest/convert/systemd/notes.js';
export type { DropIn } from './manifest/convert/systemd/unit.js';
export type { DiagnosticSeverity } from './manifest/diagnostic.js';
export { type FixResult, fixManifest } from './manifest/fix/fix.js';
export { type Generated, type GenerateOptions, generateManifest } from './manifest/generate/generate.js';
export type { DtdSource } from './manifest/grammar/dtd.js';
export { type LoadedManifest, type LoadManifestsOptions, loadManifests } from './manifest/load.js';
export { formatDiagnostics } from './manifest/report/text.js';
export { type Locate, type LocatedDiagnostic, type SpecDiagnostic, SpecError } from './manifest/spec/problem.js';
export { type LoadedSpec, parseSpec, type ReadSpecOptions, readSpec } from './manifest/spec/read.js';
export { specToYaml } from './manifest/spec/to-yaml.js';
export type {
  ContextKeys,
  DependencySpec,
  DependentSpec,
  DescribedValue,
  Grouping,
  GroupPattern,
  InstanceSpec,
  LocalizedText,
  ManpageSpec,
  MethodSpec,
  NotificationSpec,
  PeriodicSpec,
  PropertyGroupSpec,
  PropertyPattern,
  PropertyScalar,
  PropertySpec,
  RestartOn,
  ScheduledSpec,
  ScopeKeys,
  ServiceKeys,
  ServiceSpec,
  Spec,
  Stability,
  TypedProperty,
  ValueType,
  WholeNumber,
} from './manifest/spec/types.js';
export {
  type Diagnostic,
  type FileReport,
  type ManifestInput,
  type ValidateOptions,
  validateManifest,
  validateManifests,
} from './manifest/validate/validate.js';
export type { ReadXmlOptions } from './manifest/xml/read.js';
export type { IncludeOptions } from './manifest/xml/xinclude.js';
export { type HostTarget, type OpenHostOptions, openHost } from './open-host.js';
export { assessPool, type PoolAssessment, type PoolProblem, type PoolSeverity } from './pools/assess.js';
export { findOutliers, type Outlier } from './pools/disks/latency.js';
export type { Diskinfo, DiskinfoRow } from './pools/disks/parse/diskinfo.js';
export type { DriverDisk, IostatErrors } from './pools/disks/parse/iostat-errors.js';
export type { DeviceLoad, IostatExtended, LoadSample } from './pools/disks/parse/iostat-extended.js';
export { loadDiskBays, loadDiskErrors, loadDiskLatency } from './pools/disks/queries.js';
export { type WatchDisksOptions, watchDisks } from './pools/disks/watch.js';
export { buildPools, type Pool, type PoolOutputs, type Pools } from './pools/model.js';
export { IostatParser, type ZpoolIostat } from './pools/parse/iostat.js';
export type { IostatRow } from './pools/parse/iostat-row.js';
export type { IostatSample } from './pools/parse/iostat-samples.js';
export type { ListRow, ZpoolList } from './pools/parse/list.js';
export type { PoolStatus, ZpoolStatus } from './pools/parse/status.js';
export type { ErrorCounts, Vdev } from './pools/parse/status-table.js';
export { planConfigure, planFindDisks, planUnconfigure } from './pools/plans/bay.js';
export { prepareBootBlocks } from './pools/plans/boot-blocks.js';
export { planPoolClear } from './pools/plans/clear.js';
export { planDetach } from './pools/plans/detach.js';
export { type OfflineOptions, planOffline, planOnline } from './pools/plans/device.js';
export {
  type AttachRequest,
  planAttach,
  planReplace,
  prepareAttach,
  prepareReplace,
  type ReplaceRequest,
} from './pools/plans/replace.js';
export { planScrub, planStopScrub } from './pools/plans/scrub.js';
export { type LoadPoolsOptions, loadIostat, loadPools } from './pools/queries.js';
export { type AttachmentPoint, loadAttachmentPoints } from './pools/replace/attachment-points.js';
export type { Claim, Claims } from './pools/replace/claims.js';
export { type Inventory, loadInventory } from './pools/replace/inventory.js';
export type { Member } from './pools/replace/members.js';
export type { ScanProgress } from './pools/scan.js';
export type { DeviceState, PoolState } from './pools/states.js';
export { type LiveSample, type WatchEnding, type WatchIostatOptions, watchIostat } from './pools/watch-iostat.js';
export type { ReadRecordingOptions } from './recording/read-recording.js';
export type { RecordedCommand, Recording } from './recording/recording.js';
export { type ReplayOptions, ReplayRunner } from './recording/replay-runner.js';
export type { BundleInput } from './services/bundle-file.js';
export { resolveService } from './services/match.js';
export type { RestartLoop, Service, Services } from './services/model.js';
export type { ServiceProperty } from './services/parse/svcprop.js';
export type { ServiceProcess, SvcsOutput, SvcsRow } from './services/parse/svcs.js';
export type { ExplainedService, SvcsExplainOutput } from './services/parse/svcs-explain.js';
export type { Dependency, DependencyTarget, DetailedService, SvcsLongOutput } from './services/parse/svcs-long.js';
export { planServiceAction, resolveServices, type ServiceAction } from './services/plans/action.js';
export type { ServiceSet, ServiceTarget } from './services/plans/consequences.js';
export { planDelete } from './services/plans/delete.js';
export { type ImportOptions, type PreparedImport, prepareImport } from './services/plans/import/plan.js';
export type { EnvironmentChanges, PropertyAssignment } from './services/plans/properties/edits.js';
export {
  type EditOptions,
  planEnvironment,
  planSetProperties,
  planUnsetProperties,
} from './services/plans/properties/plan.js';
export {
  type ConfiguredInstance,
  loadPropertyTarget,
  type PropertyTarget,
} from './services/plans/properties/target.js';
export { planRefresh } from './services/plans/refresh.js';
export {
  type DisableOptions,
  type EnableOptions,
  planClear,
  planDisable,
  planEnable,
  planRestart,
} from './services/plans/state.js';
export type { Configuration, EntityProperties, StoredGroup } from './services/properties/configuration.js';
export {
  type DescribedProperty,
  type DescribeOptions,
  describeProperties,
  type PropertyListing,
} from './services/properties/describe.js';
export { loadConfiguration } from './services/properties/load.js';
export { loadServiceStates, loadServices, type ServiceLoadOptions } from './services/queries.js';
export {
  type CauseKind,
  findRootCauses,
  type Link,
  type RootCause,
  type Trace,
  traceRootCauses,
} from './services/root-cause.js';
export { examineServices } from './services/watch.js';
export type { Acceptance, CheckConfig, Threshold } from './sources/check-config.js';
export type { Finding, Severity, Subject, Symptom, Targets } from './sources/finding.js';
export type { ServiceState } from './sources/service-states.js';
export { type ErrorCode, InputError, type InputPlace, SolopsError } from './text/errors.js';
export type { ParseWarning } from './text/lines.js';
export type { Platform } from './text/platform-names.js';
export type { KeyPath, KeyPlace } from './text/yaml-tree.js';
export { healthOf as zoneHealthOf, type Zone, type ZoneHealth, type Zones } from './zones/model.js';
export { openZone } from './zones/open-zone.js';
export type { ZoneadmListOutput, ZoneRow, ZoneState } from './zones/parse/zoneadm-list.js';
export { loadZoneList, loadZones, type ZoneOptions } from './zones/queries.js';
