import { X509_ASN_ENCODING } from '../../win32/constants/encoding.js';
import { ERROR_FILE_NOT_FOUND } from '../../win32/constants/errors.js';
import { fail, hex32 } from '../../win32/failure.js';

/** Windows looks up a function for the encoding type, so any other than X.509's is "not found". */
export function checkEncoding(dwCertEncodingType: number): void {
  if ((dwCertEncodingType & 0xffff) !== X509_ASN_ENCODING) {
    fail(ERROR_FILE_NOT_FOUND, `the encoding type ${hex32(dwCertEncodingType)} lacks X509_ASN_ENCODING`);
  }
}
