import { parseSvcs, parseSvcsExplain, parseSvcsLong } from '../../src/health/saved/parsers.js';
import { buildServices } from '../../src/services/build-model.js';
// Synthetic outputs.
export const LIST = `STATE          STIME    FMRI
legacy_run     Feb_02   lrc:/etc/rc2_d/S20local
online          6:09:58 svc:/site/web:default
                6:09:58      412 nginx
offline*       2026-03-14T02:58:31 svc:/site/api:default
maintenance    2019     svc:/site/db:main
`;

export const EXPLANATION = `svc:/site/db:main (Orders database (primary))
 State: maintenance since Sat Mar  7 02:58:31 2026
Reason: Start method exited with $SMF_EXIT_ERR_FATAL.
   See: http://illumos.org/msg/SMF-8000-KS
   See: /etc/svc/volatile/site-db:main.log
   See: /var/svc/log/site-db:main.log
Impact: 2 dependent services are not running:
        svc:/site/api:default
        svc:/site/web:default

svc:/site/api:default (?)
 State: offline since Sat Mar  7 02:58:31 2026
Reason: Service svc:/site/db:main
        is not running because a method failed.
   See: http://illumos.org/msg/SMF-8000-GE
  Path: svc:/site/api:default
          svc:/site/db:main
Reason: Dependency file://localhost/etc/api.conf is absent.
   See: http://illumos.org/msg/SMF-8000-E2
Impact: This service is not running.
`;

export const DETAILS = `fmri         svc:/site/api:default
name         Orders API
enabled      true (temporary)
state        offline
next_state   none
state_time   Sat Mar  7 02:58:31 2026
alt_logfile  /etc/svc/volatile/site-api:default.log
logfile      /var/svc/log/site-api:default.log
restarter    svc:/system/svc/restarter:default
contract_id  17 18 
comment      moved to rack 4
dependency   require_all/restart svc:/site/db (maintenance) file://localhost/etc/my api.conf (absent)
process      412 /opt/api/bin/apid --port 80

fmri         svc:/site/db:main
enabled      true
state        maintenance
next_state   none
restarter    svc:/system/svc/restarter:default
contract_id
`;

/** The model from one saved output alone. */
export function servicesFromOutput(kind: 'svcs' | 'svcs-x' | 'svcs-l', text: string) {
  if (kind === 'svcs') return buildServices({ list: parseSvcs(text) });
  if (kind === 'svcs-l') return buildServices({ details: parseSvcsLong(text) });
  return buildServices({ explanations: parseSvcsExplain(text) });
}
