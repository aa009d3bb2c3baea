"""Checks a model, saves it again, and prints the box of each comma-separated keyword set.

Usage: print_boxes.py MODEL COPY SET...

A box is one line: the bits of its lower corner, then of its upper, as 32-bit integers.
"""

import json
import sys

import numpy as np
import onnx
import onnxruntime

onnxruntime.disable_telemetry_events()
path, copy, *sets = sys.argv[1:]
onnx.checker.check_model(path, full_check=True)
onnx.save(onnx.load(path), copy)

session = onnxruntime.InferenceSession(path, providers=["CPUExecutionProvider"])
vocabulary = json.loads(session.get_modelmeta().custom_metadata_map["s3gnd.vocabulary"])
for keywords in sets:
    ids = np.array([[vocabulary.index(k) for k in keywords.split(",")]], dtype=np.int32)
    corners = session.run(["lower", "upper"], {"keyword_ids": ids})
    print(*np.concatenate(corners, axis=None).view(np.int32))
