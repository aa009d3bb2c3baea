# Put after compose.yaml, to train and infer on one NVIDIA GPU.
services:
  s3gnd:
    image: s3gnd:0.1.0-cuda
    build:
      dockerfile: deploy/Dockerfile.cuda
    deploy:
      resources:
        reservations:
          devices:
            - driver: nvidia
              count: 1
              capabilities: [gpu]
