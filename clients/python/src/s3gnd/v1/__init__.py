"""The generated stubs of s3gnd.v1."""
