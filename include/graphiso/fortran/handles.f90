! The calls that records, networks and molecules share. Each takes the C function, and the number of vertices.
module graphiso_handles
  use graphiso_c
  use graphiso_contexts
  use graphiso_pointers
  implicit none
  private
  public :: usual_length, test_handles, certify_handle, key_handle

contains

  !> A length that spares most texts and certificates a second call.
  pure integer(c_int64_t) function usual_length(n)
    integer(c_int32_t), intent(in) :: n
    usual_length = 256 + 32_c_int64_t * n
  end function

  integer(c_int32_t) function test_handles(c_test, context, a, b, n, isomorphic, mapping) result(status)
    procedure(c_iso_record_test) :: c_test
    type(iso_context), intent(inout) :: context
    type(c_ptr), intent(in) :: a, b
    integer(c_int32_t), intent(in) :: n
    logical, intent(out) :: isomorphic
    integer(c_int32_t), allocatable, intent(out), optional, target :: mapping(:)
    integer(c_int32_t), target :: found
    found = 0
    status = c_test(enter(context), a, b, c_loc(found), room(mapping, n))
    isomorphic = found /= 0
    if (isomorphic .and. present(mapping)) mapping = mapping + one
  end function

  !> `choice` is a form, or for a molecule an identity.
  integer(c_int32_t) function certify_handle(c_certificate, context, handle, n, choice, bytes, rank) result(status)
    procedure(c_iso_record_certificate) :: c_certificate
    type(iso_context), intent(inout) :: context
    type(c_ptr), intent(in) :: handle
    integer(c_int32_t), intent(in) :: n, choice
    integer(c_int8_t), allocatable, intent(out) :: bytes(:)
    integer(c_int32_t), allocatable, intent(out), optional, target :: rank(:)
    integer(c_int8_t), allocatable, target :: buffer(:)
    integer(c_int64_t), target :: length
    length = usual_length(n)
    do
      status = c_certificate(enter(context), handle, choice, room(buffer, length), length, c_loc(length), room(rank, n))
      if (status /= ISO_ERROR_BUFFER) exit
    end do
    if (status /= ISO_OK) length = 0
    bytes = buffer(:length)
    if (status == ISO_OK .and. present(rank)) rank = rank + one
  end function

  integer(c_int32_t) function key_handle(c_key, context, handle, n, choice, key, rank) result(status)
    procedure(c_iso_record_key) :: c_key
    type(iso_context), intent(inout) :: context
    type(c_ptr), intent(in) :: handle
    integer(c_int32_t), intent(in) :: n, choice
    integer(c_int8_t), intent(out), target :: key(16)
    integer(c_int32_t), allocatable, intent(out), optional, target :: rank(:)
    key = 0
    status = c_key(enter(context), handle, choice, c_loc(key), room(rank, n))
    if (status == ISO_OK .and. present(rank)) rank = rank + one
  end function
end module
