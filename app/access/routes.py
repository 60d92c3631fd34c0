from fastapi import Request

from app.access.keys import Caller
from app.api.routing import new_router

router = new_router("service")


@router.get("/whoami")
async def get_caller(request: Request) -> Caller:
    """Who the service takes the caller to be."""
    caller: Caller = request.scope["caller"]
    return caller
