# Run by scripts/generate, from the root of the checkout. Maven generates the Java.
version: v2
inputs:
  - directory: proto
managed:
  enabled: true
  disable:
    - file_option: java_package
  override:
    - file_option: go_package
      value: s3gnd.invalid/s3gnd/s3gndv1
plugins:
  - protoc_builtin: python
    protoc_path: [python3, -m, grpc_tools.protoc]
    out: clients/python/src
  - local: protoc-gen-mypy
    out: clients/python/src
    opt: quiet
  - local: protoc-gen-mypy_grpc
    out: clients/python/src
    opt: quiet
  - local: protoc-gen-go
    out: clients/go
    opt: module=s3gnd.invalid/s3gnd
  - local: protoc-gen-go-grpc
    out: clients/go
    opt: module=s3gnd.invalid/s3gnd
  - local: clients/typescript/node_modules/.bin/protoc-gen-es
    out: clients/typescript/src/gen
    opt: [target=ts, import_extension=js]
  - local: [python3, scripts/lib/api_reference.py]
    out: docs
    strategy: all
