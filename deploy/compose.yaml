# Serves the built page and Envoy. docs/deploying.md says what to change.
services:
  page:
    image: nginx:stable-alpine
    restart: unless-stopped
    ports: ['443:443']
    volumes:
      - ../dist:/srv/dist:ro
      - ./config.json:/srv/config.json:ro
      - ./nginx.conf:/etc/nginx/conf.d/default.conf:ro
      - ./tls:/etc/tls:ro
  envoy:
    image: envoyproxy/envoy:v1.40-latest
    restart: unless-stopped
    command: ['--config-path', '/etc/envoy/envoy.json']
    ports: ['8443:8443']
    volumes:
      - ./envoy.json:/etc/envoy/envoy.json:ro
      - ./tls:/etc/tls:ro
