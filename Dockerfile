FROM python:3.12-slim

ENV PYTHONUNBUFFERED=1

WORKDIR /src
COPY pyproject.toml requirements.txt README.md ./
COPY app app
COPY solvers solvers
COPY templates templates
COPY static static
RUN pip install --no-cache-dir .

WORKDIR /
USER 10001
EXPOSE 8000
HEALTHCHECK CMD ["python", "-c", "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/healthz')"]
CMD ["tableaux", "serve", "--host", "0.0.0.0", "--port", "8000", "--workers", "2"]
