import {
  type DescField,
  type DescMessage,
  type JsonObject,
  type JsonValue,
  ScalarType,
} from '@bufbuild/protobuf';
import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { isJsonObject } from '../../../inspect/formats/formats.ts';
import { fieldWritten, hasShortForm } from '../../../inspect/formats/readable-json.ts';
import { shortName } from '../../../inspect/wire/fit.ts';
import { typeName } from '../../../inspect/wire/values.ts';
import { IconButton } from '../../../ui/button.tsx';
import { FieldError, Input, Select } from '../../../ui/field.tsx';

/** Past this many, a list is edited as JSON. */
const MAX_ITEMS = 100;

interface EditorProps<Value> {
  /** Names the control, such as `address.containerID`. */
  path: string;
  value: Value;
  onChange: (value: Value) => void;
}

function blankOf({ message, enum: values, scalar }: DescField): JsonValue {
  if (message) return hasShortForm(message) ? '' : {};
  if (values) return (values.values[1] ?? values.values[0])?.name ?? 0;
  if (scalar === ScalarType.BOOL) return true;
  return scalar === ScalarType.STRING || scalar === ScalarType.BYTES ? '' : '0';
}

function placeholderOf(desc: DescField): string {
  if (desc.message) return shortName(desc.message) === 'refs.Version' ? '2.25' : 'Base58';
  return desc.scalar === ScalarType.BYTES ? 'text:…, hex:… or Base64' : typeName(desc);
}

function ScalarEditor({
  desc,
  path,
  value,
  onChange,
}: EditorProps<JsonValue> & { desc: DescField }): ReactNode {
  if (typeof value === 'boolean')
    return (
      <input
        type="checkbox"
        aria-label={path}
        checked={value}
        onChange={() => onChange(!value)}
        className="mr-auto size-4"
      />
    );
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  if (!desc.enum)
    return <Input mono aria-label={path} placeholder={placeholderOf(desc)} value={text} onValue={onChange} />;
  const names = new Set([...desc.enum.values.map(({ name }) => name), text]);
  return (
    <Select
      aria-label={path}
      className="font-mono text-xs"
      value={text}
      onValue={onChange}
      options={[...names].map((name) => [name, name])}
    />
  );
}

function ValueEditor({
  desc,
  label,
  onRemove,
  ...editor
}: EditorProps<JsonValue> & { desc?: DescField; label: string; onRemove: () => void }): ReactNode {
  const { path, value, onChange } = editor;
  const nested = desc?.message && isJsonObject(value);
  return (
    <div>
      <div className="flex items-center gap-2">
        <span
          title={desc && typeName(desc)}
          className="w-28 shrink-0 font-mono text-xs wrap-anywhere @md:w-36"
        >
          {label}
        </span>
        {!desc && <FieldError>There is no such field.</FieldError>}
        {desc && !nested && <ScalarEditor desc={desc} {...editor} />}
        {desc && nested && (
          <span className="min-w-0 truncate font-mono text-xs text-muted">{typeName(desc)}</span>
        )}
        <IconButton size="sm" label={`Remove ${path}`} icon={X} onClick={onRemove} className="ml-auto" />
      </div>
      {desc?.message && nested && (
        <div className="ml-1 border-l pl-2 @md:pl-3">
          <SchemaForm schema={desc.message} path={path} value={value} onChange={onChange} />
        </div>
      )}
    </div>
  );
}

/** A form for any message: the fields that are set, and a button to add each of the others. */
export function SchemaForm({
  schema,
  path,
  value,
  onChange,
}: EditorProps<JsonObject> & { schema: DescMessage }): ReactNode {
  const at = (key: string): string => (path ? `${path}.${key}` : key);
  const entries = Object.entries(value).map(([key, item]) => ({
    key,
    item,
    desc: fieldWritten(schema, key),
  }));
  const without = (drop: (entry: (typeof entries)[number]) => boolean): JsonObject =>
    Object.fromEntries(entries.filter((entry) => !drop(entry)).map(({ key, item }) => [key, item]));
  const set = (key: string, item: JsonValue | undefined): void =>
    onChange(item === undefined ? without((entry) => entry.key === key) : { ...value, [key]: item });

  function add(desc: DescField): void {
    const { key = desc.jsonName, item } = entries.find((entry) => entry.desc === desc) ?? {};
    const added =
      desc.fieldKind === 'list' ? [...(Array.isArray(item) ? item : []), blankOf(desc)] : blankOf(desc);
    onChange({
      ...without((entry) => desc.oneof !== undefined && entry.desc?.oneof === desc.oneof),
      [key]: added,
    });
  }

  const addable = schema.fields.filter(
    (desc) => desc.fieldKind === 'list' || !entries.some((entry) => entry.desc === desc),
  );
  return (
    <div className="space-y-1.5">
      {entries.map(({ key, item, desc }) => {
        if (!Array.isArray(item) || !desc)
          return (
            <ValueEditor
              key={key}
              desc={desc}
              label={key}
              path={at(key)}
              value={item}
              onChange={(next) => set(key, next)}
              onRemove={() => set(key, undefined)}
            />
          );
        if (item.length > MAX_ITEMS)
          return (
            <p key={key} className="text-xs text-muted">
              <code>{key}</code> has {item.length} items. Edit it as JSON.
            </p>
          );
        return item.map((each, index) => (
          <ValueEditor
            key={`${key}.${index}`}
            desc={desc}
            label={`${key}[${index}]`}
            path={at(`${key}.${index}`)}
            value={each}
            onChange={(next) => set(key, item.with(index, next))}
            onRemove={() => set(key, item.length > 1 ? item.toSpliced(index, 1) : undefined)}
          />
        ));
      })}
      <div className="flex flex-wrap gap-1 pb-1 empty:hidden">
        {addable.map((desc) => (
          <button
            key={desc.name}
            type="button"
            aria-label={`Add ${at(desc.jsonName)}`}
            title={typeName(desc)}
            onClick={() => add(desc)}
            className="inline-flex h-6 items-center gap-0.5 rounded-md border border-dashed border-edge pr-2 pl-1 font-mono text-xs text-muted hover:bg-hover hover:text-ink"
          >
            <Plus className="size-3!" />
            {desc.jsonName}
          </button>
        ))}
      </div>
    </div>
  );
}
