import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { detectCapabilities } from '../../src/tui/terminal/capabilities.js';
import { FrameWriter } from '../../src/tui/terminal/frame-writer.js';
import { KeyDecoder } from '../../src/tui/terminal/key-decoder.js';

const names = (input: string) => new KeyDecoder().push(input).map((press) => press.name);

describe('keys', () => {
  it('splits keys that arrive together', () => {
    expect(names('jj\x1b[B\r\x7f\b \x04é').join(' ')).toBe('j j down enter backspace backspace space ctrl+d é');
  });

  it("knows the Sun console's paging keys", () => {
    expect(names('\x1b[214z\x1b[216z\x1b[222z\x1b[220z')).toEqual(['home', 'pageup', 'pagedown', 'end']);
  });

  it('drops an unknown sequence whole, so that its letters run nothing', () => {
    expect(names('\x1b[1;5P\x1bO5R\x1b[[A\x1b[?1;2c\x1b[0y')).toEqual([]);
  });

  it('keeps a paste in one piece', () => {
    expect(new KeyDecoder().push('\x1b[200~cy\r\x1b[201~q')).toEqual([
      { name: 'paste', text: 'cy\r' },
      { name: 'q', text: 'q' },
    ]);
  });

  it('takes a lone escape for the key only when nothing follows', () => {
    const decoder = new KeyDecoder();
    expect(decoder.push('\x1b')).toEqual([]);
    expect(decoder.isWaiting).toBe(true);
    expect(decoder.flush()).toEqual([{ name: 'escape' }]);
  });

  it('reads the same keys wherever the input is cut', () => {
    const input = 'a\x1b[5~\x1b[200~x\x1b[201~\x1bOB\x1b[1;5Pz';
    fc.assert(
      fc.property(fc.nat(input.length), (cut) => {
        const decoder = new KeyDecoder();
        const presses = [...decoder.push(input.slice(0, cut)), ...decoder.push(input.slice(cut))];
        expect(presses.map((press) => press.name)).toEqual(['a', 'pageup', 'paste', 'down', 'z']);
      }),
    );
  });
});

describe('frames', () => {
  it('clears once, and then writes only the rows that changed', () => {
    const writer = new FrameWriter(false);
    expect(writer.update('a\nb')).toBe('\x1b[H\x1b[J\x1b[1;1Ha\x1b[2;1Hb');
    expect(writer.update('a\nc')).toBe('\x1b[2;1Hc');
    expect(writer.update('a\nc')).toBe('');
  });

  it('erases a row first when a terminal may draw it narrower than it was padded', () => {
    const writer = new FrameWriter(false);
    writer.update('a\nb');
    expect(writer.update('漢\n👩‍👧')).toBe('\x1b[1;1H漢\x1b[2;1H\x1b[2K👩‍👧');
  });
});

describe('capabilities', () => {
  it.each([
    [{ TERM: 'xterm-256color', LANG: 'en_GB.UTF-8' }, 256, true, true],
    [{ TERM: 'xterm-256color', LANG: 'en_GB.UTF-8', NO_COLOR: '1' }, 0, true, true],
    [{ TERM: 'xterm', LANG: 'C', LC_CTYPE: 'de_DE.utf8' }, 8, true, true],
    [{ TERM: 'xterm', LANG: 'en_GB.UTF-8', LC_ALL: 'C' }, 8, false, true],
    [{ TERM: 'sun-color', LANG: 'en_GB.UTF-8', COLORTERM: 'truecolor' }, 8, false, false],
  ])('%j', (env, colours, unicode, privateModes) => {
    expect(detectCapabilities(env)).toEqual({ colours, unicode, privateModes });
  });
});
