import { expect } from 'chai';
import koffi from 'koffi';
import { inspector } from '../../../src/compat/koffi/inspect.js';

describe('asking a koffi that has only introspect', () => {
  it('describes pointers and strings, and passes it none that a program could copy', () => {
    const asked = [];
    const introspect = (type) => {
      asked.push(type);
      return koffi.type(type);
    };
    const inspect = inspector({ ...koffi, type: undefined, introspect });
    const types = ['uint8_t *', 'str16', 'str32', 'int64_t'];
    expect(types.map((type) => inspect(type).primitive)).to.deep.equal(['Pointer', 'String16', 'String32', 'Int64']);
    expect([inspect('uint8_t *').name, inspect('str32').name]).to.deep.equal(['uint8_t *', 'char32_t *']);
    expect(asked.filter((type) => types.includes(type))).to.deep.equal(['int64_t']);
  });
});
