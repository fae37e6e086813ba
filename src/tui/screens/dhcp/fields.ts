/** Fields that several DHCP forms have. */
export const DHCP_FIELDS = {
  network: { name: 'network', label: 'Network', placeholder: 'such as 10.0.2.0/24' },
  mask: {
    name: 'mask',
    label: 'Mask',
    placeholder: 'from the network',
    hint: 'Such as 255.255.255.0. Not needed when the network ends in /24 or the like.',
  },
  routers: {
    name: 'routers',
    label: 'Routers',
    hint: 'Separated by spaces. Without one, clients use router discovery.',
  },
  range: { name: 'range', label: 'Range', placeholder: 'such as 10.0.2.100-199' },
  ip: { name: 'ip', label: 'Address', placeholder: 'a free one' },
  name: { name: 'name', label: 'Name', placeholder: 'made from the address' },
  mac: {
    name: 'mac',
    label: 'MAC',
    placeholder: 'such as 00:14:4f:12:34:56',
    hint: 'With colons, dashes or dots, or bare.',
  },
  macro: { name: 'macro', label: 'Macro', placeholder: "that of the network's other addresses" },
  comment: { name: 'comment', label: 'Comment', hint: 'At most 48 characters, in ASCII.' },
  file: { name: 'file', label: 'CSV file', hint: 'A file on this machine, with columns for the address and the MAC.' },
} as const;
