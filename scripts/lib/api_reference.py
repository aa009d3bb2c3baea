"""A protoc plugin that writes api.md from the contract's comments."""

import re
import sys
from collections.abc import Iterator, Sequence

from google.protobuf.compiler.plugin_pb2 import CodeGeneratorRequest, CodeGeneratorResponse
from google.protobuf.descriptor_pb2 import (
    DescriptorProto,
    EnumDescriptorProto,
    FieldDescriptorProto,
    FileDescriptorProto,
    MethodOptions,
    ServiceDescriptorProto,
)

PACKAGE = ".s3gnd.v1."
HEADING = """\
<!-- Generated from proto/ by scripts/generate. Do not edit. -->

# API reference

The gRPC package `s3gnd.v1`. [grpcurl.md](grpcurl.md) has a call for each RPC,
[semantics.md](semantics.md) defines an answer, and [operations.md](operations.md) gives the roles and limits.

In JSON, a field has its name as below or in lowerCamelCase, 64-bit integers are strings, bytes are in base64, and a
duration is in seconds, as `"1.5s"`. A stream's progress messages may be skipped when the client lags.
"""

# A place in a file, as SourceCodeInfo gives it: field numbers and indexes in turn.
Place = tuple[int, ...]


def type_link(name: str) -> str:
    short = name.removeprefix(PACKAGE)
    return f"[{short}](#{short.lower()})" if name.startswith(PACKAGE) else name[1:]


def field_type(field: FieldDescriptorProto, message: DescriptorProto) -> str:
    for entry in message.nested_type:
        if field.type_name == f"{PACKAGE}{message.name}.{entry.name}":
            key, value = (field_type(part, entry) for part in entry.field)
            return f"map from {key} to {value}"
    scalar = FieldDescriptorProto.Type.Name(field.type).removeprefix("TYPE_").lower()
    name = type_link(field.type_name) if field.type_name else scalar
    if field.label == FieldDescriptorProto.LABEL_REPEATED:
        return f"repeated {name}"
    if field.proto3_optional:
        return f"optional {name}"
    if field.HasField("oneof_index"):
        return f"{name}, one of `{message.oneof_decl[field.oneof_index].name}`"
    return name


def table(columns: Sequence[str], rows: Sequence[Sequence[str]]) -> Iterator[str]:
    if rows:
        lines = [columns, ["---"] * len(columns), *rows]
        yield "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


class FileReference:
    """The Markdown blocks for one .proto file."""

    def __init__(self, file: FileDescriptorProto) -> None:
        self.file = file
        self.comments = {tuple(at.path): at.leading_comments for at in file.source_code_info.location}

    def comment(self, *place: int) -> str:
        text = re.sub(r"([\\|<*\[])", r"\\\1", self.comments[place])
        return "\n\n".join(" ".join(paragraph.split()) for paragraph in text.split("\n\n"))

    def cell(self, *place: int) -> str:
        return self.comment(*place).replace("\n\n", "<br>")

    def services(self) -> Iterator[str]:
        for i, service in enumerate(self.file.service):
            yield from self.service(service, (FileDescriptorProto.SERVICE_FIELD_NUMBER, i))

    def types(self) -> Iterator[str]:
        yield f"## Types of {self.file.name.rpartition('/')[2]}"
        for i, message in enumerate(self.file.message_type):
            yield from self.message(message, (FileDescriptorProto.MESSAGE_TYPE_FIELD_NUMBER, i))
        for i, enum in enumerate(self.file.enum_type):
            yield from self.enum(enum, (FileDescriptorProto.ENUM_TYPE_FIELD_NUMBER, i))

    def service(self, service: ServiceDescriptorProto, place: Place) -> Iterator[str]:
        yield f"## {service.name}"
        yield self.comment(*place)
        for i, method in enumerate(service.method):
            request = "a stream of " * method.client_streaming + type_link(method.input_type)
            response = "a stream of " * method.server_streaming + type_link(method.output_type)
            pure = method.options.idempotency_level == MethodOptions.NO_SIDE_EFFECTS
            yield f"### {method.name}"
            yield f"Takes {request}, and returns {response}." + " It has no side effects." * pure
            yield self.comment(*place, ServiceDescriptorProto.METHOD_FIELD_NUMBER, i)

    def message(self, message: DescriptorProto, place: Place) -> Iterator[str]:
        if message.enum_type or not all(nested.options.map_entry for nested in message.nested_type):
            sys.exit(f"{message.name} has a nested type, which api_reference.py does not print")
        yield f"### {message.name}"
        yield self.comment(*place)
        for i, oneof in enumerate(message.oneof_decl):
            # An optional field brings a oneof of its own, which is in no source line.
            if (at := (*place, DescriptorProto.ONEOF_DECL_FIELD_NUMBER, i)) in self.comments:
                yield f"`{oneof.name}`: {self.comment(*at)}"
        fields = (*place, DescriptorProto.FIELD_FIELD_NUMBER)
        yield from table(
            ["Field", "Type", "Meaning"],
            [[f"`{f.name}`", field_type(f, message), self.cell(*fields, i)] for i, f in enumerate(message.field)],
        )

    def enum(self, enum: EnumDescriptorProto, place: Place) -> Iterator[str]:
        yield f"### {enum.name}"
        yield self.comment(*place)
        values = (*place, EnumDescriptorProto.VALUE_FIELD_NUMBER)
        yield from table(
            ["Value", "Meaning"], [[f"`{v.name}`", self.cell(*values, i)] for i, v in enumerate(enum.value)]
        )


def main() -> None:
    request = CodeGeneratorRequest.FromString(sys.stdin.buffer.read())
    by_name = {file.name: file for file in request.proto_file}
    files = [FileReference(by_name[name]) for name in sorted(request.file_to_generate)]
    services = [
        [type_link(PACKAGE + service.name), ", ".join(type_link(PACKAGE + m.name) for m in service.method)]
        for reference in files
        for service in reference.file.service
    ]
    blocks = [
        *table(["Service", "RPCs"], services),
        *(block for file in files for block in file.services()),
        *(block for file in files for block in file.types()),
    ]
    response = CodeGeneratorResponse(supported_features=CodeGeneratorResponse.FEATURE_PROTO3_OPTIONAL)
    response.file.add(name="api.md", content=HEADING + "\n" + "\n\n".join(blocks) + "\n")
    sys.stdout.buffer.write(response.SerializeToString())


if __name__ == "__main__":
    main()
