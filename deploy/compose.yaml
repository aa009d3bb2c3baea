# One server that keeps its graphs in a volume. See docs/deploy.md.
name: s3gnd

services:
  s3gnd:
    image: s3gnd:0.1.0
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    environment:
      S3GND_WRITE_TOKEN: ${S3GND_WRITE_TOKEN:?Set it, as from openssl rand -hex 32}
      # Passed on only if it is set.
      S3GND_READ_TOKEN:
      S3GND_METRICS_HOST: 0.0.0.0
      S3GND_METRICS_PORT: "9464"
    ports:
      - 127.0.0.1:50051:50051
      - 127.0.0.1:9464:9464
    volumes:
      - data:/var/lib/s3gnd
      - cache:/var/cache/s3gnd
    read_only: true
    # Native libraries are unpacked here, and Docker's default is noexec.
    tmpfs:
      - /tmp:exec
    cap_drop:
      - ALL
    security_opt:
      - no-new-privileges:true
    restart: unless-stopped
    # Longer than the server's --drain-time.
    stop_grace_period: 30s

volumes:
  data:
  cache:
