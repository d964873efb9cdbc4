import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';

const { NEOFS_S3: endpoint, NEOFS_S3_KEYS: keysFile, NEOFS_S3_WIF: wif } = process.env;

/** The key of the account that owns the gateway's buckets. Unset where no gateway is named. */
export const s3Owner = endpoint && keysFile && wif ? { wif } : undefined;

const PRELUDE = `
import boto3, io, json, sys
from botocore.config import Config
config = Config(s3={'addressing_style': 'path'}, request_checksum_calculation='when_required')
s3 = boto3.client('s3', endpoint_url=sys.argv[1], region_name='us-east-1', config=config)
Bucket = sys.argv[2]
def keys():
    return [each['Key'] for each in s3.list_objects_v2(Bucket=Bucket).get('Contents', [])]
def read(Key):
    return s3.get_object(Bucket=Bucket, Key=Key)['Body'].read().decode()
result = None
`;

/** Runs Python with boto3's `s3` and the `Bucket` at hand, and returns what it left in `result`. */
export async function boto3(bucket: string, code: string) {
  const keys = JSON.parse(readFileSync(keysFile!, 'utf8'));
  const env = {
    PATH: process.env.PATH,
    HOME: process.env.HOME,
    AWS_ACCESS_KEY_ID: keys.access_key_id,
    AWS_SECRET_ACCESS_KEY: keys.secret_access_key,
    AWS_EC2_METADATA_DISABLED: 'true',
  };
  const program = `${PRELUDE}${code}\nprint(json.dumps(result))`;
  return JSON.parse(
    (await promisify(execFile)('python3', ['-c', program, endpoint!, bucket], { env })).stdout,
  );
}
