// Written by `tagbind client`. To change it, change the plans and run the command again.
function own(table, key) {
	return Object.hasOwn(table, key) ? table[key] : void 0;
}
function isObject(value) {
	return typeof value === "object" && value !== null;
}
function isPromise(value) {
	return isObject(value) && typeof value.then === "function";
}
function attempt(work) {
	try {
		return work();
	} catch {
		return;
	}
}
function stringifyData(data) {
	return JSON.stringify(data);
}
function responseError({ name, response }, what) {
	return Object.assign(new Error(`${name}: ${what}`), {
		name: "ResponseError",
		response
	});
}
function contentTypeOf({ response }) {
	return response.headers.get("content-type") ?? "";
}
function mediaTypeOf(exchange) {
	return contentTypeOf(exchange).replace(/[;,].*/s, "").trim().toLowerCase();
}
function parseJsonBody(text, exchange) {
	const json = attempt(() => JSON.parse(text));
	if (json === void 0) throw responseError(exchange, "the body is not JSON");
	return json;
}
function convertJson(text, convert, exchange) {
	const json = parseJsonBody(text, exchange);
	try {
		return convert(json, text);
	} catch (error) {
		throw responseError(exchange, `the body is not as declared: ${error.message}`);
	}
}
async function readText(exchange) {
	const { response } = exchange;
	const bytes = new Uint8Array(await response.arrayBuffer());
	let copy;
	const readable = {
		...exchange,
		get response() {
			copy ??= bytes.length ? new Response(bytes, response) : response;
			return copy;
		}
	};
	try {
		return [exchange.decode(bytes, contentTypeOf(exchange)), readable];
	} catch (error) {
		throw responseError(readable, `the body ${error.message}`);
	}
}
function jsonReader(convert) {
	return {
		convert,
		async read(exchange) {
			const [text, readable] = await readText(exchange);
			return convertJson(text, convert, readable);
		}
	};
}
async function readProblem(exchange, convert) {
	const [text, readable] = await readText(exchange);
	const body = parseJsonBody(text, readable);
	if (!isObject(body) || Array.isArray(body)) throw responseError(readable, "the body is not a problem");
	return !([
		400,
		401,
		404,
		405,
		413,
		415
	].includes(exchange.response.status) && "errors" in body) && attempt(() => convert?.(body, text)) || body;
}
async function readBody(exchange, expected) {
	const { response } = exchange;
	const { status } = response;
	const isClientError = status >= 400 && status < 500;
	const isProblem = mediaTypeOf(exchange) === "application/problem+json" && (isClientError || expected === "problem");
	if (!isProblem && expected === void 0) throw responseError(exchange, `the status ${status} is not declared`);
	if (exchange.request.method === "HEAD" || !expected && !isProblem) return void response.body?.cancel().catch(() => {});
	if (isProblem) return readProblem(exchange, expected?.convert);
	if (expected === "problem") throw responseError(exchange, `the body of the ${status} is not a problem`);
	return expected?.read(exchange);
}
async function* linesOf(body) {
	const reader = body.getReader();
	const decoder = new TextDecoder();
	let unfinished = "";
	try {
		for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
			const lines = decoder.decode(chunk.value, { stream: true }).split("\n");
			lines[0] = unfinished + lines[0];
			unfinished = lines.pop();
			yield* lines;
		}
	} finally {
		reader.cancel().catch(() => {});
	}
	if (unfinished + decoder.decode()) throw new Error("the stream ends inside an item");
}
async function* eventData(lines) {
	let data = [];
	for await (const line of lines) {
		const text = /^data: ?([^\r]*)/.exec(line)?.[1];
		if (text !== void 0) data.push(text);
		else if (data.length && !line.trim()) {
			yield data.join("\n");
			data = [];
		}
	}
	if (data.length) yield data.join("\n");
}
async function* readItems(convert, isEvents, exchange) {
	const { body } = exchange.response;
	if (!body) return;
	for await (const text of isEvents ? eventData(linesOf(body)) : linesOf(body)) {
		if (!isEvents && !text.trim()) continue;
		let items;
		try {
			items = [convertJson(text, convert, exchange)];
		} catch (error) {
			const json = attempt(() => JSON.parse(text));
			if (isEvents) items = attempt(() => [convert(text, JSON.stringify(text))]);
			if (!items && !(typeof json === "string" || isEvents && json === void 0)) throw error;
		}
		yield* items ?? [];
	}
}
function itemsReader(convert) {
	return { read(exchange) {
		const mediaType = mediaTypeOf(exchange);
		const isEvents = mediaType === "text/event-stream";
		if (isEvents || mediaType === "application/x-ndjson") return readItems(convert, isEvents, exchange);
		throw responseError(exchange, "the body is neither NDJSON nor events");
	} };
}
function throwCannotSend(reason) {
	throw new TypeError(reason);
}
function withFieldName(label, work) {
	try {
		return work();
	} catch (error) {
		throw new TypeError(`${label} cannot be sent: ${error.message}`, { cause: error });
	}
}
function wellFormed(text) {
	return /\p{Surrogate}/u.test(text) ? throwCannotSend("it holds a lone surrogate, which UTF-8 cannot encode") : text;
}
function emptyHolder() {
	return Object.create(null);
}
function placeJson(holder, [key = "", inner], node) {
	holder[key] = inner === void 0 ? jsonOf(node) : Object.assign(holder[key] ?? emptyHolder(), { [inner]: jsonOf(node) });
}
function jsonOf(node) {
	if ("items" in node) return node.items.map(jsonOf);
	if ("json" in node) return node.json === void 0 ? throwCannotSend("JSON holds no file") : node.json;
	const holder = emptyHolder();
	for (const [{ wire, path, isPath }, inner] of node.entries) placeJson(holder, isPath && path ? path : [wire], inner);
	return holder;
}
function hasFile(node) {
	if ("items" in node) return node.items.some(hasFile);
	return "json" in node ? node.json === void 0 : node.entries.some(([, inner]) => hasFile(inner));
}
function pairsOf(key, node) {
	const leaves = "items" in node ? node.items : [node];
	if (!leaves.length) return node.isImplied ? [] : [[key, ""]];
	return leaves.map(({ text }) => [key, typeof text === "string" ? wellFormed(text) : text]);
}
const JSON_TYPE = "application/json";
function jsonContent(fields) {
	const root = emptyHolder();
	for (const { label, path, node } of fields) withFieldName(label, () => placeJson(root, ["", ...path], node));
	return fields.length ? {
		content: stringifyData(root[""]),
		contentType: JSON_TYPE
	} : {};
}
function setHeaders() {}
function setContentType(headers, { contentType }, parts) {
	const givenType = headers.get("content-type");
	const isRefined = contentType === "application/json" && /^application\/(?:[^;]+\+)?json\b/i.test(givenType ?? "");
	if (!contentType || givenType && (parts.raw || isRefined)) return;
	if (parts.headers.get("content-type")?.length && givenType !== contentType) withFieldName("Content-Type", () => throwCannotSend("a field sets it to a type that is not the body's"));
	headers.set("content-type", contentType);
}
function textsOf({ name = "", node }) {
	const texts = pairsOf(name, node).map(([, text]) => text);
	return new Map(texts.length ? [[name, texts]] : []);
}
function joinTexts(key, texts, { node }) {
	const list = "entries" in node ? node.entries.find(([{ wire }]) => wire === key)?.[1] : node;
	return texts.join(list?.separator ?? ",");
}
function placeInPath(value, { params }) {
	for (const [key, texts] of textsOf(value, "param")) {
		const joined = joinTexts(key, texts, value);
		if ((params.get(key)?.joined ?? joined) !== joined) throwCannotSend(`another field gives ${key} another value`);
		if (key !== "*" && /^\.{0,2}$/.test(joined)) throwCannotSend("a path segment cannot be \"\", \".\" or \"..\"");
		params.set(key, {
			label: value.label,
			texts,
			joined
		});
	}
}
function isKeyedObject(value) {
	if (!isObject(value) || Symbol.iterator in value) return false;
	if (value.constructor === Object) return true;
	return !(value instanceof Date || value instanceof URL || value instanceof Blob || value instanceof ArrayBuffer || Symbol.asyncIterator in value || isPromise(value));
}
function valueOfKey(holder, key) {
	return key in Object.prototype && !Object.hasOwn(holder, key) ? void 0 : holder[key];
}
function walkInto(walk, ...steps) {
	if (walk.path.length > 500) throw new RangeError("it holds itself, or nests too deeply");
	return {
		...walk,
		path: [...walk.path, ...steps]
	};
}
function throwMismatch({ path }, what) {
	return throwCannotSend(`${path.map((step) => typeof step === "number" ? `[${step}]` : `.${step}`).join("").replace(/^\./, "") || "it"} ${what}`);
}
function writeValue(field, value, walk) {
	const { type, presence } = field;
	if (value === void 0) return (presence ? presence === "item" : walk.isExact) ? throwMismatch(walk, "is required") : value;
	if (value === null && !field.nullable) throwMismatch(walk, "is null, and not nullable");
	if (value === "" && field.refusesBlank) throwMismatch(walk, "would read as missing");
	const node = value === null ? {
		json: null,
		text: ""
	} : type.write(value, walk);
	return {
		...field,
		...node ?? throwMismatch(walk, `must be ${type.expected}`)
	};
}
function readValue(field, sent, walk) {
	const { type, presence } = field;
	if (field.hasSchema || sent === null && field.nullable) return sent;
	const json = sent ?? field.fallback;
	if (json === void 0) return presence === "optional" || presence === "omitted" && sent !== null ? void 0 : throwMismatch(walk, "is required");
	return type.read(json, walk) ?? throwMismatch(walk, `must be ${type.expected}`);
}
function leafNode(json) {
	return {
		json,
		text: Object.is(json, -0) ? "-0" : `${json}`
	};
}
function primitiveType(expected, fits) {
	return {
		expected,
		write: (value) => fits(value) ? leafNode(value) : void 0,
		read: (json) => fits(json) ? json : void 0
	};
}
const STRING = primitiveType("a string", (value) => typeof value === "string");
const BOOLEAN = primitiveType("true or false", (value) => typeof value === "boolean");
function digitsAt({ path, shared }) {
	shared.digits ??= JSON.parse((shared.text ?? "null").replace(/"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d[\d.eE+-]*)/g, (token, digits) => digits ? `"${digits}"` : token));
	return path.reduce((holder, step) => holder?.[step], shared.digits);
}
function parsedString(expected, parse, takesNumbers) {
	const parsed = (value) => typeof value === "string" ? parse(value) : void 0;
	return {
		expected,
		write(value) {
			const text = parsed(value);
			return text ? leafNode(text) : void 0;
		},
		read: (json, walk) => parsed(takesNumbers && typeof json === "number" ? digitsAt(walk) : json)
	};
}
function bigintWithin(min, max) {
	const within = (value) => {
		const integer = Number.isSafeInteger(value) ? BigInt(value) : value;
		return typeof integer === "bigint" && integer >= min && integer <= max ? integer : void 0;
	};
	return {
		expected: `an integer from ${min} to ${max}, as a bigint`,
		write: (value, { isExact }) => within(value) === void 0 || isExact && typeof value !== "bigint" ? void 0 : leafNode(`${value}`),
		read(json, walk) {
			const sent = typeof json === "number" && !Number.isSafeInteger(json) ? digitsAt(walk) : json;
			return within(typeof sent === "string" && /^\s*[+-]?\d+\s*$/.test(sent) ? BigInt(sent) : sent);
		}
	};
}
function isoText(value) {
	return value instanceof Date && /^\d/.test(value.toJSON()) ? value.toJSON() : void 0;
}
function readIsoText(json) {
	const [, day, time = "00:00", zone = "Z"] = typeof json === "string" && /^(\d{4}-\d\d-\d\d)(?:[T ](?!24)(\d\d:[\d:.]+)(Z|[+-]\d\d:\d\d)?)?$/.exec(json) || [];
	const date = new Date(`${day}T${time}${zone}`);
	return isoText(date) && isoText(new Date(`${day}`))?.startsWith(`${day}`) ? date : void 0;
}
const DATE = {
	expected: "a valid Date in the years 0 to 9999",
	write(value) {
		const text = isoText(value);
		return text ? leafNode(text) : void 0;
	},
	read: readIsoText
};
function checkedDay(text) {
	const day = text.trim();
	return day.length === 10 && readIsoText(day) ? day : void 0;
}
function nameOfMember({ key, named }) {
	return named ?? {
		wire: key,
		path: [key]
	};
}
function stepsTo(member, json) {
	const { wire, path } = nameOfMember(member);
	return Object.hasOwn(json, wire) ? [wire] : path;
}
function sentFor(member, json) {
	return stepsTo(member, json).reduce((holder, step) => isObject(holder) ? own(holder, step) : void 0, json);
}
function readMemberOf(member, json, walk) {
	return readValue(member, sentFor(member, json), walkInto(walk, ...stepsTo(member, json)));
}
function shapeOf(members) {
	return {
		expected: "an object",
		members,
		write(value, walk) {
			if (!isKeyedObject(value)) return void 0;
			return { entries: members.flatMap((member) => {
				const inner = walkInto(walk, member.key);
				const node = member.fixed ? member.fixed.write(member, value, inner) : writeValue(member, valueOfKey(value, member.key), inner);
				return node ? [[nameOfMember(member), node]] : [];
			}) };
		},
		read(json, walk) {
			if (!isKeyedObject(json)) return void 0;
			const entries = members.flatMap((member) => {
				const value = member.fixed?.name ?? readMemberOf(member, json, walk);
				return value === void 0 && member.presence === "omitted" ? [] : [[member.key, value]];
			});
			return Object.fromEntries(entries);
		}
	};
}
function isLostLeaf(leaf) {
	return !(leaf.losesSpaces ? `${leaf.text}`.trim() : leaf.text) && !(leaf.json === null ? leaf.carriesNull : leaf.carriesBlank);
}
function checkText(node) {
	const items = "items" in node ? node.items : [node];
	if ("items" in node && (items.length ? !items[1] && !items[0]?.text : !node.carriesEmptyList) || items.some(isLostLeaf)) throwCannotSend("it is or holds an empty value, which would not read back from text");
}
function encodeAsJson(fields) {
	if (fields.some(({ json, node }) => !json || hasFile(node))) return void 0;
	return jsonContent(fields.map((field) => ({
		...field,
		path: field.json
	})));
}
function encodeFirst(encoders, { inBody }) {
	return encoders.reduce((body, encode) => body ?? encode(inBody), void 0) ?? withFieldName("the body", () => throwCannotSend("no one media type carries all of its fields"));
}
function encodedBody(...encoders) {
	return (headers, parts) => {
		const body = encodeFirst(encoders, parts);
		setContentType(headers, body, parts);
		parts.init = { body: body.content };
	};
}
function targetOf(baseUrl, layers) {
	const page = globalThis.location?.href;
	if (!URL.canParse(baseUrl, page)) throw new TypeError("baseUrl must be absolute, except in a browser");
	const { href, search } = new URL(baseUrl, page);
	const headers = new Headers("document" in globalThis ? { "accept-language": navigator.languages.join(",") } : {});
	for (const layer of layers) for (const [name, value] of new Headers(layer)) headers.set(name, value);
	return {
		base: href.replace(/\/?(?:[?#].*)?$/s, ""),
		search,
		headers
	};
}
function clientMethod(name, plan, options) {
	return async (values = {}, ownInit = {}) => {
		const init = {
			...options.init,
			...ownInit
		};
		const { signal } = init;
		const common = typeof options.headers === "function" ? await options.headers() : options.headers;
		const target = targetOf(options.baseUrl, [
			options.init?.headers,
			common,
			ownInit.headers
		]);
		const [url, built] = plan.build(values, target);
		const request = new Request(url, {
			...init,
			...built
		});
		signal?.throwIfAborted();
		const send = options.fetch ?? fetch;
		const response = await (signal ? send(request, { signal }) : send(request));
		const { status, ok, headers } = response;
		const exchange = {
			name,
			request,
			response,
			decode: plan.decode
		};
		return {
			status,
			ok,
			body: await readBody(exchange, plan.expect(exchange)),
			headers
		};
	};
}
function emptyParts() {
	return {
		query: new Map(),
		queryNames: [],
		cookies: new Map(),
		params: new Map(),
		headers: new Map()
	};
}
function valueAtKeys(values, keys) {
	return keys.reduce((holder, key) => holder ? valueOfKey(holder, key) : void 0, values);
}
function queryPairs({ query }) {
	return [...query].flatMap(([key, texts]) => texts.map((text) => [key, text]));
}
function dottedKey(key) {
	return `${key.replace(/\[([^\]]*)\]/g, ".$1")}.`;
}
function setQuery({ searchParams }, parts) {
	for (const key of [...searchParams.keys()]) if (parts.queryNames.some((name) => dottedKey(key).startsWith(dottedKey(name))) || parts.query.has(key)) searchParams.delete(key);
	for (const [key, text] of queryPairs(parts)) searchParams.append(key, text);
}
function converterFor(field) {
	return (json, text) => readValue(field, json, {
		path: [],
		shared: { text }
	});
}
function jsonBodyOf(field) {
	return jsonReader(converterFor(field));
}
function itemsBodyOf(item) {
	return itemsReader(converterFor(item));
}
function decodeByLabel(bytes, contentType) {
	const label = /charset="?([\w-]+)/i.exec(contentType)?.[1];
	const decoder = attempt(() => new TextDecoder(label)) ?? new TextDecoder();
	return decoder.decode(bytes, { stream: true }) + decoder.decode();
}
function plainPath(...pieces) {
	return ({ params }) => pieces.map((piece, index) => index % 2 ? encodeURIComponent(params.get(piece)?.joined ?? throwCannotSend(`the URL's :${piece} has no value`)) : piece).join("");
}
function lightCallable({ method, path, inputs, steps = [], returns }) {
	return {
		build(values, { base, search, headers }) {
			const parts = {
				...emptyParts(),
				values,
				inBody: []
			};
			for (const [keys, send] of inputs) {
				const label = keys.join(".");
				const value = valueAtKeys(values, keys);
				if (value !== void 0) withFieldName(label, () => send(value, label, parts));
			}
			setHeaders(headers, parts);
			for (const step of steps) step(headers, parts);
			const url = new URL(base + path(parts) + search);
			setQuery(url, parts);
			return [url, {
				method,
				headers,
				...parts.init
			}];
		},
		expect: ({ response: { status } }) => returns[status in returns ? status : `${Math.floor(status / 100)}xx`],
		decode: decodeByLabel
	};
}
function lightClient(operations, options) {
	return Object.fromEntries(operations.map(([name, operation]) => [name, clientMethod(name, lightCallable(operation), options)]));
}
function itemsGiven(value) {
	return isObject(value) && Symbol.iterator in value && !(value instanceof Map) ? [...value] : void 0;
}
function listOf(item, length) {
	const fits = (items) => Array.isArray(items) && items.length === (length ?? items.length);
	return {
		expected: length === void 0 ? "a list" : `a list of ${length}`,
		item,
		write(value, walk) {
			const given = itemsGiven(value, walk);
			if (!fits(given)) return void 0;
			const leftOut = {
				json: null,
				text: "",
				carriesNull: true
			};
			return { items: given.map((one, index) => writeValue(item, one, walkInto(walk, index)) ?? leftOut) };
		},
		read: (json, walk) => fits(json) ? json.map((one, index) => readValue(item, one, walkInto(walk, index))) : void 0
	};
}
function nodeFor(field, value) {
	return writeValue(field, value, {
		path: [],
		shared: {}
	});
}
function sentAsText(place, name, field, checkItems) {
	return (value, label, parts) => {
		const node = nodeFor(field, value);
		place({
			label,
			name,
			node
		}, parts);
		checkText(node);
		checkItems?.(node);
	};
}
function sentInBody(places, field) {
	return (value, label, { inBody }) => void inBody.push({
		...places,
		label,
		node: nodeFor(field, value)
	});
}

const $0 = bigintWithin(-9223372036854775808n, 9223372036854775807n);
const $1 = parsedString("a real day, written as YYYY-MM-DD", checkedDay);
const $2 = shapeOf([{ key: "id", type: $0 }, { key: "title", type: STRING }, { key: "done", type: BOOLEAN, presence: "optional", fallback: false }, { key: "due", type: $1, presence: "optional", nullable: true }, { key: "createdAt", named: { wire: "created_at", path: ["created_at"], isPath: true }, type: DATE }]);
const $3 = shapeOf([{ key: "title", type: STRING }, { key: "done", type: BOOLEAN, presence: "optional" }, { key: "due", type: $1, presence: "optional", nullable: true }]);
const $4 = shapeOf([{ key: "title", type: STRING, presence: "omitted" }, { key: "done", type: BOOLEAN, presence: "omitted" }, { key: "due", type: $1, presence: "omitted", nullable: true }]);
const $5 = shapeOf([{ key: "name", type: STRING }, { key: "role", type: STRING }]);
const $6 = listOf({ type: $5, presence: "item" });
const $7 = shapeOf([{ key: "token", type: STRING }]);
const $operations = [
  ["addTask", { method: "POST", path: plainPath("/tasks"), inputs: [[["fields"], sentInBody({ json: [] }, { type: $3 })]], steps: [encodedBody(encodeAsJson)], returns: { "201": jsonBodyOf({ type: $2 }) } }],
  ["changeTask", { method: "PATCH", path: plainPath("/tasks/", "id", ""), inputs: [[["id"], sentAsText(placeInPath, "id", { type: $0 })], [["changes"], sentInBody({ json: [] }, { type: $4 })]], steps: [encodedBody(encodeAsJson)], returns: { "200": jsonBodyOf({ type: $2 }), "404": "problem" } }],
  ["listAccounts", { method: "GET", path: plainPath("/accounts"), inputs: [], returns: { "200": jsonBodyOf({ type: $6 }) } }],
  ["signIn", { method: "POST", path: plainPath("/sessions"), inputs: [[["name"], sentInBody({ json: ["name"] }, { type: STRING })], [["password"], sentInBody({ json: ["password"] }, { type: STRING })]], steps: [encodedBody(encodeAsJson)], returns: { "201": jsonBodyOf({ type: $7 }), "403": "problem" } }],
  ["watchTasks", { method: "GET", path: plainPath("/tasks"), inputs: [], returns: { "200": itemsBodyOf({ type: $2, presence: "item" }) } }],
  ["whoAmI", { method: "GET", path: plainPath("/me"), inputs: [], returns: { "200": jsonBodyOf({ type: $5 }) } }],
];

export function createClient(options) {
  return lightClient($operations, options);
}
