! The context, and the errors that the wrappers find themselves.
module graphiso_contexts
  use graphiso_c
  use graphiso_graphs
  use graphiso_pointers
  implicit none
  private
  public :: iso_context, iso_context_new, iso_context_free, iso_context_set, iso_context_error, iso_context_cancel
  public :: iso_context_set_progress, iso_context_statistic, iso_version, iso_status_name
  public :: enter, refuse

  !> Until `iso_context_new` is assigned to it, it stands for C's NULL: the default options.
  type :: iso_context
    type(c_ptr) :: handle = c_null_ptr
    character(80), private :: complaint = ''
  end type

contains

  !> Starts a call on these graphs, and gives the context for C.
  type(c_ptr) function enter(context, a, b) result(handle)
    type(iso_context), intent(inout) :: context
    type(iso_graph), intent(in), optional :: a, b
    context%complaint = ''
    if (present(a)) context%complaint = misfit(a)
    if (present(b) .and. context%complaint == '') context%complaint = misfit(b)
    handle = context%handle
  end function

  integer(c_int32_t) function refuse(context, complaint) result(status)
    type(iso_context), intent(inout) :: context
    character(*), intent(in) :: complaint
    context%complaint = complaint
    status = ISO_ERROR_ARGUMENT
  end function

  type(iso_context) function iso_context_new() result(context)
    context%handle = c_iso_context_new()
  end function

  subroutine iso_context_free(context)
    type(iso_context), intent(inout) :: context
    call c_iso_context_free(context%handle)
    context = iso_context()
  end subroutine

  !> `value` is an integer of 32 or 64 bits.
  integer(c_int32_t) function iso_context_set(context, option, value) result(status)
    type(iso_context), intent(inout) :: context
    integer(c_int32_t), intent(in) :: option
    class(*), intent(in) :: value
    select type (value)
    type is (integer(c_int32_t))
      status = c_iso_context_set(enter(context), option, int(value, c_int64_t))
    type is (integer(c_int64_t))
      status = c_iso_context_set(enter(context), option, value)
    class default
      status = refuse(context, 'value is not an integer of 32 or 64 bits')
    end select
  end function

  function iso_context_error(context) result(message)
    type(iso_context), intent(in) :: context
    character(:), allocatable :: message
    call read_text(c_iso_context_error(context%handle), message)
    if (context%complaint /= '') message = trim(context%complaint)
  end function

  subroutine iso_context_cancel(context)
    type(iso_context), intent(in) :: context
    call c_iso_context_cancel(context%handle)
  end subroutine

  !> Without `callback`, it removes the one that is set.
  integer(c_int32_t) function iso_context_set_progress(context, callback, user) result(status)
    type(iso_context), intent(inout) :: context
    procedure(iso_progress_callback), optional :: callback
    type(c_ptr), intent(in), optional :: user
    type(c_funptr) :: code
    type(c_ptr) :: pointer
    code = c_null_funptr
    pointer = c_null_ptr
    if (present(callback)) code = c_funloc(callback)
    if (present(user)) pointer = user
    status = c_iso_context_set_progress(enter(context), code, pointer)
  end function

  integer(c_int32_t) function iso_context_statistic(context, statistic, value) result(status)
    type(iso_context), intent(in) :: context
    integer(c_int32_t), intent(in) :: statistic
    integer(c_int64_t), intent(out), target :: value
    value = 0
    status = c_iso_context_statistic(context%handle, statistic, c_loc(value))
  end function

  function iso_version() result(version)
    character(:), allocatable :: version
    call read_text(c_iso_version(), version)
  end function

  function iso_status_name(status) result(name)
    integer(c_int32_t), intent(in) :: status
    character(:), allocatable :: name
    call read_text(c_iso_status_name(status), name)
  end function
end module
