import { Aliases, anyOf, findAll, type Replacer } from './aliases.js';

const SERIAL_FIELDS = [
  /[:/](?:[a-z]{1,16}-)?(?:serial|chassis-id|product-sn|host-id)=([^:/\s)"]+)/g,
  /\b(?:Chassis_id|Product_sn|Serial[_ ]Number|Host_ID|Serial ID\.?)[ \t]{0,40}:[ \t]{0,40}(\S[^\t\n]*)/g,
  // iostat -En, illumos's diskinfo -cH, and an enclosure in a path of Solaris 11's diskinfo.
  /\bSerial No:[ \t]{0,40}(?!Size:)(\S.{0,80}?)(?=[ \t]{0,40}(?:Size:|$))/gm,
  /^[^\t\n]{0,20}\tc\d\w{1,80}\t[^\t\n]{0,80}\t[^\t\n]{0,80}\t([^\t\n]{1,80})\t[^\t\n]{0,20}\t/gm,
  /\/dev\/chassis\/[^/\s]{1,80}\.([^./\s]+)\//g,
  // A disk's device id, and its names on Linux and under /dev/dsk.
  /\bid1,\w{1,16}@[^/\s'"]{0,200}[_~]([^_~/\s'"]+)/g,
  /\bid1,\w{1,16}@(?![nwx][0-9a-f]{16})([^_~/\s'"]+)(?![^/\s'"])/g,
  /\b(?:ata|nvme|usb|scsi)-\S{1,200}_([A-Z0-9][A-Z0-9-]*[A-Z0-9])(?![\w])/g,
  /\bc\d+tATA\S{0,200}?([A-Z0-9]{8,})d\d/g,
];

// A world-wide name is the serial number of a disk or a port. In c0t…d0 the `d` after it looks like one more digit.
const WORLD_WIDE_NAME =
  /(?<=\bc\d{1,3}t)[0-9A-F]{16,40}(?=d\d)|(?<=@[gnwx]|\bwwn-0x|\bscsi-[23]|\b(?:naa|eui)\.)[0-9a-fA-F]{16,40}(?![0-9a-fA-F])/g;

const CUT_SERIAL_LENGTH = 15;

/** Serial numbers and world-wide names. Each alias is as long as the original, so that columns stay in place. */
export function serialReplacer(texts: readonly string[]): Replacer {
  const aliases = new Aliases((number, value) => `9${String(number).padStart(value.length - 1, '0')}`);
  // Firmware fills unused fields with words, such as "unknown", that occur elsewhere too.
  const serials = findAll(texts, SERIAL_FIELDS).filter((value) => /\d|^[A-Z]{6,}$/.test(value) && value.length >= 4);
  const worldWide = texts.flatMap((text) => text.match(WORLD_WIDE_NAME) ?? []);
  const known = [...new Set([...serials, ...worldWide].map((value) => value.toLowerCase()))];
  const [long, short] = [known.filter(({ length }) => length >= 8), known.filter(({ length }) => length < 8)];
  const isNumber = (value: string) => /^\d+$/.test(value);
  const pattern = new RegExp(
    [
      anyOf(long.filter((value) => !isNumber(value))),
      `(?<!\\d)${anyOf(long.filter(isNumber))}(?!\\d)`,
      `(?<![a-z0-9.-])${anyOf(short)}(?![a-z0-9-])`,
    ].join('|'),
    'gi',
  );
  const isKnown = new Set(known);
  // A serial that iostat has cut must still be the start of the whole one, or they would be two disks.
  const aliasOf = (value: string) => {
    const cut = value.slice(0, CUT_SERIAL_LENGTH);
    if (cut === value || !isKnown.has(cut)) return aliases.of(value);
    return aliases.of(cut) + aliases.of(value).slice(CUT_SERIAL_LENGTH);
  };
  return (text) => text.replace(pattern, (value) => aliasOf(value.toLowerCase()));
}
