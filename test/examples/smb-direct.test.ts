import { createDecipheriv } from 'node:crypto';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { expect } from 'chai';
import fc from 'fast-check';
import { Connection } from '../../examples/smb-direct/connection.js';
import { DATA_TRANSFER, NEGOTIATE_REQUEST, NEGOTIATE_RESPONSE } from '../../examples/smb-direct/messages.js';
import { deriveSessionKeys } from '../../examples/smb-direct/smb3-keys.js';
import { Smb3Session } from '../../examples/smb-direct/smb3-session.js';
import { memoryPair, tcpTransport } from '../../examples/smb-direct/transport.js';
import { itWithOpenssl } from '../cng/support.js';
import { fromHex, ramp, toHex } from '../support/bytes.js';
import { openssl, run } from '../support/files.js';

/** The sizes and credits of the examples in MS-SMBD section 4. */
const SECTION_4 = {
  maxSendSize: 1024,
  maxReceiveSize: 1024,
  maxFragmentedRecvSize: 131072,
  sendCreditTarget: 10,
  receiveCreditMax: 10,
};

/** Two connections whose deliveries and timers the test runs by hand. */
function link(settings = [SECTION_4, SECTION_4]) {
  const waiting = [[], []];
  const [wire, inbox, timers, delays] = [[[], []], [[], []], [], []];
  // Counted from the wire, apart from the connections' own books.
  const credits = [0, 0];
  const ends = memoryPair((deliver, end) => waiting[end].push(deliver)).map((transport, end) => {
    const watched = {
      ...transport,
      attach(receiver) {
        let seen = 0;
        const receive = (message, token) => {
          if (seen++ > 0) credits[end] += message.length >= 4 ? message.readUInt16LE(2) : 0;
          else if (end === 0) credits[end] += message.readUInt16LE(10);
          receiver.receive(message, token);
        };
        transport.attach({ receive, close: (reason) => receiver.close(reason) });
      },
      send(message, token) {
        if (wire[end].push(message) > 1) expect(--credits[end], 'a send without a credit').to.be.at.least(0);
        transport.send(message, token);
      },
    };
    const clock = (action, delay) => {
      timers[end] = action;
      delays[end] = delay;
      return () => delete timers[end];
    };
    return new Connection(watched, end === 0 ? 'ACTIVE' : 'PASSIVE', settings[end], clock).on('message', (...event) =>
      inbox[end].push(event),
    );
  });
  const step = (end: number) => waiting[end].shift()?.();
  const settle = () => {
    for (let steps = 0; waiting[0].length + waiting[1].length > 0; steps++) {
      expect(steps, 'the link never falls silent').to.be.below(100_000);
      step(1);
      step(0);
    }
  };
  return { ends, wire, inbox, timers, delays, step, settle };
}

function established(settings?) {
  const pair = link(settings);
  pair.settle();
  return pair;
}

describe('the SMB Direct example', () => {
  it('negotiates as in MS-SMBD 4.1', () => {
    const { ends, wire, settle } = link();
    ends[0].once('established', () => ends[0].send(ramp(100)));
    settle();
    expect(wire[0][0]).to.eql(fromHex('0001 0001 0000 0a00 00040000 00040000 00000200'));
    expect(wire[1][0]).to.eql(fromHex('0001 0001 0001 0000 0a00 0a00 00000000 00001000 00040000 00040000 00000200'));
    expect(wire[0][1].subarray(0, 24)).to.eql(fromHex('0a00 0a00 0000 0000 00000000 18000000 64000000 00000000'));
    for (const end of ends)
      expect(end).to.include({
        role: 'ESTABLISHED',
        protocol: 0x100,
        maxFragmentedSendSize: 131072,
        maxReadWriteSize: 1 << 20,
      });
  });

  it('sends 500 bytes whole and 64 KiB in fragments of 1000, as in 4.2 and 4.3', () => {
    const { ends, wire, inbox, settle } = established();
    ends[1].send(ramp(500));
    expect(wire[1].at(-1).subarray(0, 24)).to.eql(fromHex('0a00 0100 0000 0000 00000000 18000000 f4010000 00000000'));
    ends[1].send(ramp(65536));
    settle();
    const fragments = wire[1]
      .slice(2)
      .map(DATA_TRANSFER.decode)
      .map(({ dataLength, remainingDataLength }) => [dataLength, remainingDataLength]);
    expect(fragments).to.eql([...Array.from({ length: 65 }, (_, index) => [1000, 64536 - 1000 * index]), [536, 0]]);
    expect(inbox[0].map(([message]) => message)).to.eql([ramp(500), ramp(65536)]);
  });

  it('delivers in order, without deadlock or a send without a credit, for any sizes, limits and timing', () => {
    const size = fc.integer({ min: 128, max: 1500 });
    const credit = fc.oneof(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 40 }));
    const side = fc.record({
      maxSendSize: size,
      maxReceiveSize: size,
      sendCreditTarget: credit,
      receiveCreditMax: credit,
    });
    const action = fc.record({ end: fc.nat(1), length: fc.option(fc.integer({ min: 1, max: 6000 }), { freq: 2 }) });
    const property = fc.property(
      side,
      side,
      fc.array(action, { maxLength: 50, size: 'max' }),
      (active, passive, actions) => {
        const { ends, inbox, step, settle } = link([active, passive]);
        const sent = [[], []];
        for (const [index, { end, length }] of actions.entries()) {
          if (length === null || ends[end].role !== 'ESTABLISHED') step(end);
          else ends[end].send(sent[end][sent[end].push(Buffer.alloc(length, `${index},`)) - 1]);
          expect(ends[end].receiveCredits).to.be.at.most(ends[end].receiveCreditMax + 2);
        }
        settle();
        for (const end of [0, 1]) {
          expect(ends[end].closeReason).to.equal(undefined);
          expect(inbox[1 - end].map(([message]) => toHex(message))).to.eql(sent[end].map(toHex));
        }
      },
    );
    fc.assert(property, { seed: 8, numRuns: 300 });
  });

  it('keeps an idle connection alive, and ends one whose peer is silent', () => {
    const { ends, wire, timers, settle } = established();
    timers[0]();
    expect([ends[0].keepaliveRequested, DATA_TRANSFER.decode(wire[0].at(-1)).flags]).to.eql(['SENT', 1]);
    settle();
    expect([ends[0].keepaliveRequested, DATA_TRANSFER.decode(wire[1].at(-1)).flags]).to.eql(['NONE', 0]);
    timers[0]();
    timers[0]();
    expect(ends[0].closeReason).to.match(/keepalive/);
    const slow = link();
    slow.timers[1]();
    expect(slow.ends[1].closeReason).to.match(/negotiation timed out/);
  });

  it('waits as long as MS-SMBD says for negotiation, for traffic and for the answer to a keepalive', () => {
    const { timers, delays, settle } = link([{ keepaliveInterval: 30_000 }, {}]);
    expect(delays).to.eql([120_000, 5000]);
    settle();
    expect(delays).to.eql([30_000, 120_000]);
    timers[0]();
    expect(delays[0]).to.equal(5000);
    settle();
    expect(delays[0]).to.equal(30_000);
  });

  it('hands an invalidated token up with its message, once, and bounds transfers', () => {
    const { ends, inbox, settle } = established([SECTION_4, { ...SECTION_4, maxReadWriteSize: 4096 }]);
    expect(() => ends[0].registerBuffer(ramp(4097))).to.throw(RangeError, /MaxReadWriteSize/);
    expect(() => ends[0].send(ramp(131073))).to.throw(RangeError);
    const token = ends[0].registerBuffer(ramp(4096));
    for (const invalidate of [token, undefined, token]) ends[1].send(ramp(2500), invalidate);
    settle();
    expect(inbox[0].map(([, invalidated]) => invalidated)).to.eql([token, undefined]);
    expect(ends[0].closeReason).to.match(/not registered/);
  });

  it('ends the connection, with the reason, on a malformed data message', () => {
    const data = (fields, length = 8) =>
      DATA_TRANSFER.encode({ creditsRequested: 1, dataOffset: 24, dataLength: length, ...fields }, ramp(length));
    const cases: [RegExp, ...Buffer[]][] = [
      [/at least 20 bytes/, ramp(19)],
      [/over MaxReceiveSize/, data({}, 1001)],
      [/requests no credits/, data({ creditsRequested: 0 })],
      [/multiple of 8/, data({ dataOffset: 20 })],
      [/outside its message/, data({ dataLength: 9 })],
      [/outside its message/, data({ dataOffset: 8 })],
      [/over MaxFragmentedRecvSize/, data({ remainingDataLength: 0xffffffff })],
      [/where 16 remain/, data({ remainingDataLength: 16 }), data({})],
    ];
    for (const [reason, ...messages] of cases) {
      const { ends, settle } = established();
      for (const message of messages) ends[1].receive(message);
      settle();
      expect(ends.map(({ closeReason }) => closeReason).join())
        .to.match(reason)
        .and.include('the peer disconnected');
    }
  });

  it('refuses a bad negotiation in either role, and a send without a credit', () => {
    const good = {
      minVersion: 0x100,
      maxVersion: 0x100,
      negotiatedVersion: 0x100,
      creditsRequested: 1,
      creditsGranted: 1,
      preferredSendSize: 128,
      maxReceiveSize: 128,
      maxFragmentedSize: 131072,
    };
    const meet = (role: 'ACTIVE' | 'PASSIVE', fields) => {
      const sent = [];
      const end = new Connection(
        { attach() {}, close() {}, send: (message) => sent.push(message) },
        role,
        SECTION_4,
        () => () => {},
      );
      end.receive((role === 'ACTIVE' ? NEGOTIATE_RESPONSE : NEGOTIATE_REQUEST).encode({ ...good, ...fields }));
      return { end, sent };
    };
    for (const role of ['ACTIVE', 'PASSIVE'] as const) {
      expect(meet(role, { creditsRequested: 0 }).end.closeReason).to.match(/requests no credits/);
      expect(meet(role, { maxReceiveSize: 127 }).end.closeReason).to.match(/MaxReceiveSize/);
      expect(meet(role, { maxFragmentedSize: 131071 }).end.closeReason).to.match(/MaxFragmentedSize/);
    }
    expect(NEGOTIATE_RESPONSE.decode(meet('PASSIVE', { minVersion: 0x200, maxVersion: 0x200 }).sent[0])).to.include({
      status: 0xc00000bb,
      creditsGranted: 0,
    });
    expect(meet('ACTIVE', { status: 0xc00000bb }).end.closeReason).to.match(/refused/);
    expect(meet('ACTIVE', { creditsGranted: 0 }).end.closeReason).to.match(/grants no credits/);
    expect(meet('ACTIVE', { preferredSendSize: 1025 }).end.closeReason).to.match(/PreferredSendSize/);
    const { end } = meet('PASSIVE', {});
    for (const _ of [1, 2]) end.receive(DATA_TRANSFER.encode({ creditsRequested: 1 }));
    expect(end.closeReason).to.match(/without a credit/);
  });

  it('refuses an oversized TCP frame from its header', async () => {
    const listener = createServer().listen(0, '127.0.0.1');
    await once(listener, 'listening');
    const client = connect(listener.address().port, '127.0.0.1').resume();
    const [socket] = await once(listener, 'connection');
    listener.close();
    client.write(fromHex('ffffff7f 00000000'));
    expect((await once(new Connection(tcpTransport(socket), 'PASSIVE'), 'close'))[0]).to.match(/over MaxReceiveSize/);
  });

  it('derives the SMB 3.0 keys that Microsoft published ("SMB 2 and SMB 3 security in Windows 10")', () => {
    const { signing, clientToServer } = deriveSessionKeys(fromHex('7cd451825d0450d235424e44ba6e78cc'));
    expect([toHex(signing), toHex(clientToServer)]).to.eql([
      '0b7e9c5cac36c0f6ea9ab275298cedce',
      'fad27796665b313ebb578f388632b4f7',
    ]);
  });

  itWithOpenssl('signs and seals as OpenSSL does, and refuses what was altered, repeated or reflected', () => {
    const keys = deriveSessionKeys(ramp(16), ramp(64));
    const [client, server] = [new Smb3Session('client', 7n, keys), new Smb3Session('server', 7n, keys)];
    const signed = client.sign(9, ramp(100));
    const cmac = openssl(
      ['mac', '-cipher', 'AES-128-CBC', '-macopt', `hexkey:${toHex(keys.signing)}`, '-binary', 'CMAC'],
      Buffer.from(signed).fill(0, 48, 64),
    );
    expect(signed.subarray(48, 64)).to.eql(cmac);
    const sealed = client.seal(signed);
    const gcm = createDecipheriv('aes-128-gcm', keys.clientToServer, sealed.subarray(20, 32))
      .setAAD(sealed.subarray(20, 52))
      .setAuthTag(sealed.subarray(4, 20));
    expect(Buffer.concat([gcm.update(sealed.subarray(52)), gcm.final()])).to.eql(signed);
    expect(() => server.unseal(Buffer.from(sealed).fill(0, 100, 110))).to.throw(/tag/);
    expect(() => server.verify(Buffer.from(signed).fill(0, 100, 110))).to.throw(/signature/);
    expect(() => client.verify(signed)).to.throw(/our own/);
    expect(server.verify(server.unseal(sealed))).to.eql(ramp(100));
    expect(() => server.verify(signed)).to.throw(/repeated/);
  });

  it('sends a mebibyte each way over TCP', () => {
    const { status, stdout, stderr } = run('npm', ['run', '-s', 'example:smb-direct']);
    expect(status, stderr).to.equal(0);
    expect(stdout.match(/verified/g)).to.have.length(3);
    expect(stdout.match(/783 fragments/g)).to.have.length(2);
  });
});
